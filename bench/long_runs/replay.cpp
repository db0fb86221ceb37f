#include "bench/long_runs/replay.hpp"

#include "engine/run/scheduler/ledger.hpp"

#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace krajewski::bench {
namespace {

struct Rank {
  RequestSize appetite;
  std::span<const double> granted = {};
  double last_grant = -1;
};

}  // namespace

double replay(std::span<const double> tasks, int ranks, int threads, double latency) {
  using Worker = std::pair<double, int>;  // When it is free, and its rank.
  std::priority_queue<Worker, std::vector<Worker>, std::greater<>> workers;
  for (int k = 0; k < ranks * threads; ++k) workers.emplace(0, k % ranks);
  std::vector<Rank> states(ranks, Rank{RequestSize(threads)});

  double end = 0;
  while (!workers.empty()) {
    const auto [now, index] = workers.top();
    workers.pop();
    end = now;
    Rank& rank = states[index];
    if (rank.granted.empty()) {
      rank.appetite.learn(now - rank.last_grant);
      const std::size_t wanted = index == 0 ? 1 : rank.appetite.tasks();
      rank.granted = tasks.first(std::min(wanted, largest_batch(tasks.size(), ranks)));
      tasks = tasks.subspan(rank.granted.size());
      rank.last_grant = now + (index == 0 ? 0 : latency);
    }
    if (rank.granted.empty()) continue;
    workers.emplace(std::max(now, rank.last_grant) + rank.granted.front(), index);
    rank.granted = rank.granted.subspan(1);
  }
  return end;
}

}  // namespace krajewski::bench
