// Work on each diagram of a long list, on all threads.
#pragma once

#include "engine/run/control.hpp"
#include "engine/run/lists/diagram_list.hpp"

#include <tbb/parallel_for_each.h>

namespace krajewski {

/// Calls work(diagram) from any thread, in any order, and reports the share done.
template <class Work>
void for_each_in_parallel(const DiagramList& list, RunControl& control, Work work) {
  constexpr std::size_t batch_size = 4096;
  std::vector<Diagram> batch;
  std::size_t done = 0;
  const auto flush = [&] {
    control.execute([&] {
      tbb::parallel_for_each(batch, [&](const Diagram& diagram) {
        control.throw_if_cancelled();
        work(diagram);
      });
    });
    done += batch.size();
    control.report(double(done) / double(list.size()));
    batch.clear();
  };
  list.for_each([&](const Diagram& diagram, Label) {
    batch.push_back(diagram);
    if (batch.size() == batch_size) flush();
  });
  if (!batch.empty()) flush();
}

}  // namespace krajewski
