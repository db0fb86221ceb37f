#include "engine/search/collector.hpp"

#include "canon/classes/normal_form.hpp"
#include "engine/table/class_table.hpp"

namespace krajewski::search {

Collector::Collector(const Setting& setting, const Results& empty, TaskFeed& feed,
                     const RunControl& control)
    : setting_(setting),
      memory_bytes_(control.memory_bytes),
      baskets_(empty, feed, control.threads()) {
  const Search& search = setting.search;
  const Strategy& strategy = find_strategy(control.options().strategy, search.size);
  known_.resize(setting.max_level + 1);
  for (int level = 1; level <= setting.max_level; ++level) {
    known_[level] = make_class_set(strategy, {search.size, search.ko, level});
  }
}

void Collector::add(int thread, const Partial& diagram, Tally& tally) {
  const Flat flat = diagram.flat();
  if (setting_.search.connected && !is_connected(unflatten(flat))) return;
  baskets_.fill(thread, [&](DiagramList& list) {
    if (!known_[flat.level]->insert(flat, tally.strategy(flat.level)).is_new) {
      return tally.add(flat.level, Count::duplicates);
    }
    list.add(find_normal_form(flat).code, Label::i);
    tally.add_class(flat.level, flat.level - diagram.components);
  });
}

void Collector::finish(std::span<const TaskId> tasks) {
  constexpr std::size_t bytes_per_class = 256;  // Several times what any strategy takes.
  const std::size_t unchecked = unchecked_ += baskets_.hand_in(tasks);
  if (unchecked * bytes_per_class > memory_bytes_ / 4) keep_within_memory();
}

// The tables only save work: a diagram that they forget is reported twice and listed once.
void Collector::keep_within_memory() {
  unchecked_ = 0;
  baskets_.while_idle([&] {
    std::size_t bytes = 0;
    for (int level = 1; level <= setting_.max_level; ++level) bytes += known_[level]->usage().bytes;
    if (bytes < memory_bytes_ / 4) return;
    for (int level = 1; level <= setting_.max_level; ++level) known_[level]->clear();
  });
}

void Collector::report(Profile& profile) const {
  for (auto& [level, figures] : profile.levels) {
    const auto inserts = double(figures.counts["table_inserts"]);
    if (inserts == 0) continue;
    const ClassSet::Usage usage = known_[level]->usage();
    figures.counts["memory_bytes"] = usage.bytes;
    figures.ratios["probe_length"] = double(figures.counts["table_probes"]) / inserts;
    if (usage.slots == 0) continue;
    figures.ratios["table_load"] = double(figures.counts["classes"]) / double(usage.slots);
  }
}

}  // namespace krajewski::search
