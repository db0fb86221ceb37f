#include <krajewski/search.hpp>

#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"

namespace krajewski {

std::uint64_t count(const Search& search, const RunOptions& options) {
  return run_whole(search, *make_search_job(search), options).diagrams.size();
}

void visit(const Search& search, const Visitor& visitor, const RunOptions& options) {
  run_whole(search, *make_search_job(search), options).diagrams.for_each(visitor);
}

std::vector<Diagram> collect(const Search& search, const RunOptions& options) {
  return run_whole(search, *make_search_job(search), options).diagrams.unpacked();
}

}  // namespace krajewski
