// Runs the search with one pruning rule off. It prints the list as `krajewski search` does, so the
// checksum must be that of docs/results.md, and the nodes on standard error.
#include "engine/run/scheduler/scheduler.hpp"
#include "engine/search/search_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

using namespace krajewski;

int main(int count, char** words) try {
  const auto is_named = [&](PruningRule rule) { return std::string_view(words[3]) == rule.name; };
  const auto* const none = std::end(all_pruning_rules);
  const auto* const rule = count == 4 ? std::ranges::find_if(all_pruning_rules, is_named) : none;
  if (rule == none) {
    fmt::print(stderr, "usage: krajewski-rule-off SIZE KO RULE\nrules:");
    for (const PruningRule each : all_pruning_rules) fmt::print(stderr, " {}", each.name);
    fmt::print(stderr, "\n");
    return 2;
  }
  PruningRules rules;
  rules.*rule->is_on = false;
  const Search search{std::stoi(words[1]), std::stoi(words[2]) == 6 ? Ko::six : Ko::zero};
  Profile profile;
  RunControl control({.threads = 1});
  control.profile = &profile;
  for_each_text(run_whole(*make_search_job(search, rules), control).diagrams,
                [](std::string_view line, Label) { fmt::print("{}\n", line); });
  std::uint64_t nodes = 0;
  for (auto& [level, figures] : profile.levels) nodes += figures.counts["nodes"];
  fmt::print(stderr, "{} nodes\n", nodes);
} catch (const std::exception& error) {
  std::fprintf(stderr, "krajewski-rule-off: %s\n", error.what());
  return 1;
}
