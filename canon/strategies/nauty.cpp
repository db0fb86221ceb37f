// The strategies `nauty` and `traces`: every diagram through that program. They share a file
// because nauty's headers declare global names such as `set` and `graph`.
#include "canon/strategies/graph.hpp"

#include <fmt/format.h>

#include <numeric>

#define _Thread_local thread_local
#include <nauty.h>
#include <traces.h>

namespace krajewski {
namespace {

constexpr int most_vertices = DiagramGraph::most_vertices;

/// Checks the library once for each thread, and frees the thread's work space when it ends.
struct ThreadGuard {
  ThreadGuard() { nauty_check(WORDSIZE, 1, 1, NAUTYVERSIONID); }
  ThreadGuard(const ThreadGuard&) = delete;
  ThreadGuard& operator=(const ThreadGuard&) = delete;
  ~ThreadGuard() {
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
    nausparse_freedyn();
    schreier_freedyn();
    traces_freedyn();
  }
};

/// The colours as both programs take them; `lab` comes back in canonical order.
struct Partition {
  explicit Partition(const DiagramGraph& coloured) {
    thread_local const ThreadGuard guard;
    std::iota(lab.begin(), lab.begin() + coloured.vertices(), 0);
    std::fill_n(ptn.begin(), coloured.vertices(), 1);
    for (const int end : coloured.colour_ends()) ptn[end - 1] = 0;
  }

  std::array<int, most_vertices> lab;
  std::array<int, most_vertices> ptn;
  std::array<int, most_vertices> orbits;
};

void check_status(std::string_view program, int status) {
  if (status != 0) throw RunError(fmt::format("{} failed with status {}", program, status));
}

/// Adjacency lists, on the stack.
struct SparseGraph {
  SparseGraph() {
    view.v = starts.data();
    view.vlen = starts.size();
    view.d = degrees.data();
    view.dlen = degrees.size();
    view.e = neighbours.data();
    view.elen = neighbours.size();
  }

  void fill(const DiagramGraph& coloured) {
    view.nv = coloured.vertices();
    view.nde = 2 * coloured.edges().size();
    degrees.fill(0);
    for (const auto [a, b] : coloured.edges()) {
      ++degrees[a];
      ++degrees[b];
    }
    std::inclusive_scan(degrees.begin(), degrees.begin() + view.nv, starts.begin());
    for (const auto [a, b] : coloured.edges()) {
      neighbours[--starts[a]] = b;
      neighbours[--starts[b]] = a;
    }
  }

  sparsegraph view{};
  std::array<std::size_t, most_vertices> starts;
  std::array<int, most_vertices> degrees;
  std::array<int, 2 * DiagramGraph::most_edges> neighbours;
};

Canonical traces_code(const Flat& flat, StrategyTally& tally) {
  const DiagramGraph coloured(flat);
  Partition partition(coloured);
  SparseGraph sparse;
  SparseGraph canonical;
  sparse.fill(coloured);

  DEFAULTOPTIONS_TRACES(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  TracesStats stats;
  Traces(&sparse.view, partition.lab.data(), partition.ptn.data(), partition.orbits.data(),
         &options, &stats, &canonical.view);
  check_status("Traces", stats.errstatus);
  ++tally.labeller_calls;
  return {encode(flat, coloured.relabelling(partition.lab.data())),
          coloured.is_rigid(partition.orbits.data())};
}

}  // namespace

Canonical nauty_code(const Flat& flat, StrategyTally& tally) {
  const DiagramGraph coloured(flat);
  Partition partition(coloured);
  const int n = coloured.vertices();
  const int m = SETWORDSNEEDED(n);
  std::array<setword, most_vertices * SETWORDSNEEDED(most_vertices)> dense;
  decltype(dense) canonical;
  std::fill_n(dense.begin(), m * n, 0);
  for (const auto [a, b] : coloured.edges()) {
    ADDONEEDGE(dense.data(), a, b, m);
  }

  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  statsblk stats;
  densenauty(dense.data(), partition.lab.data(), partition.ptn.data(), partition.orbits.data(),
             &options, &stats, m, n, canonical.data());
  check_status("nauty", stats.errstatus);
  ++tally.labeller_calls;
  return {encode(flat, coloured.relabelling(partition.lab.data())),
          coloured.is_rigid(partition.orbits.data())};
}

Strategy nauty_strategy() {
  return {.name = "nauty", .canonical = nauty_code};
}

Strategy traces_strategy() {
  return {.name = "traces", .canonical = traces_code};
}

}  // namespace krajewski
