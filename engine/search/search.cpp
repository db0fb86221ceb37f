#include <krajewski/search.hpp>

#include "engine/search/search_job.hpp"

namespace krajewski {
namespace {

Harvest run(const Search& search, const RunOptions& options) {
  RunControl control(options);
  return run_whole(*make_search_job(search), control);
}

}  // namespace

std::uint64_t count(const Search& search, const RunOptions& options) {
  return run(search, options).diagrams.size();
}

void visit(const Search& search, const Visitor& visitor, const RunOptions& options) {
  run(search, options).diagrams.for_each(visitor);
}

std::vector<Diagram> collect(const Search& search, const RunOptions& options) {
  std::vector<Diagram> diagrams;
  visit(
      search, [&](const Diagram& diagram, Label) { diagrams.push_back(diagram); }, options);
  return diagrams;
}

}  // namespace krajewski
