#include "engine/nets/clip/clip_net_labeller.hpp"

#include <krajewski/rules.hpp>

#include "canon/classes/normal_form.hpp"
#include "engine/nets/paper/subalgorithms.hpp"
#include "engine/nets/stopwatch.hpp"
#include "engine/table/class_table.hpp"

#include <limits>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t longest_list = 4096;
constexpr std::uint32_t steps_between_polls = 256;
/// Prime, so that it does not keep step with a regular number of searches for each parent.
constexpr std::uint64_t searches_between_timings = 31;

}  // namespace

ClipNetTally& ClipNetTally::operator+=(const ClipNetTally& other) {
  count.main_net += other.count.main_net;
  count.i += other.count.i;
  count.r += other.count.r;
  count.zero += other.count.zero;
  for (std::size_t k = 0; k < by_clip_level.size(); ++k) by_clip_level[k] += other.by_clip_level[k];
  duplicates += other.duplicates;
  witness_searches += other.witness_searches;
  strategy += other.strategy;
  label_seconds += other.label_seconds;
  return *this;
}

ClipNetLabeller::ClipNetLabeller(const Nets& nets, const Strategy& strategy, NetShortcuts shortcuts,
                                 std::function<void(std::size_t)> poll, ListSink sink)
    : labels_(nets.labels),
      strategy_(strategy),
      shortcuts_(shortcuts),
      poll_(std::move(poll)),
      sink_(std::move(sink)),
      listed_{{}, DiagramList(nets.size, nets.ko, nets.max_level)} {}

void ClipNetLabeller::list(const Code& normal_form, Label label) {
  listed_.diagrams.add(normal_form, label);
  if (listed_.diagrams.size() >= longest_list) hand_over_list();
}

void ClipNetLabeller::hand_over_list() {
  if (listed_.diagrams.size() == 0) return;
  sink_(listed_);
  listed_.diagrams.clear();
}

void ClipNetLabeller::set_parent(const Flat& parent, ClipNetTally& tally) {
  if (!shortcuts_.witnesses) return;
  Flat front = parent;
  front.level = std::min(parent.level, paired_arrows);
  witnesses_.truncate(0);
  add_witnesses(front, 0, tally);
  inherited_ = witnesses_.size();
}

void ClipNetLabeller::add_witnesses(const Flat& main, ArrowSet required, ClipNetTally& tally) {
  if (++tally.witness_searches % searches_between_timings != 0)
    return witnesses_.add(main, required);
  Stopwatch stopwatch;
  witnesses_.add(main, required);
  tally.label_seconds += stopwatch.lap() * searches_between_timings;
}

inline Label ClipNetLabeller::label(const Flat& main, const Clipping& clipping,
                                    ClipNetTally& tally) {
  const auto all = ArrowSet((std::uint64_t{1} << main.level) - 1);
  const Label known = witnesses_.verdict(clipping, all, 0);
  if (known == Label::r || has_own_witnesses_) return known;
  if (main.level > paired_arrows) return label_of(unflatten(clippings_.current()));
  add_witnesses(main, 1U << (main.level - 1), tally);
  has_own_witnesses_ = true;
  return witnesses_.verdict(clipping, all, inherited_);
}

inline bool ClipNetLabeller::count(Label label, int clip_level, ClipNetTally& tally) const {
  tally.count.i += int(label == Label::i);
  tally.count.r += int(label == Label::r);
  tally.count.zero += int(label == Label::zero);
  ++tally.by_clip_level[clip_level];
  return !labels_.empty() && labels_.find(char(label)) != std::string::npos;
}

ClassSet& ClipNetLabeller::empty_set(const Flat& main) {
  std::unique_ptr<ClassSet>& set = sets_[main.level];
  if (set) {
    set->clear();
  } else {
    set = make_class_set(strategy_, {main.size, main.ko, main.level});
  }
  return *set;
}

void ClipNetLabeller::label_clip_net(const Flat& main, bool rigid, ClipNetTally& tally) {
  ++tally.count.main_net;
  if (!shortcuts_.witnesses) return label_as_the_paper(main, tally);

  // An equivalence between two clippings is a symmetry of the main-net diagram.
  ClassSet* seen = rigid && shortcuts_.rigid ? nullptr : &empty_set(main);
  witnesses_.truncate(inherited_);
  has_own_witnesses_ = false;
  clippings_.prepare(main, Clippings::Copies::alike);
  clippings_.walk([&](const Clipping& clipping) {
    if (++steps_ % steps_between_polls == 0) {
      poll_(seen != nullptr ? seen->usage().bytes : 0);
    }
    if (seen != nullptr && clipping.clip_level > 0 &&
        !seen->insert(clippings_.current(), tally.strategy).is_new) {
      ++tally.duplicates;
      return true;
    }
    const Label own = label(main, clipping, tally);
    if (count(own, clipping.clip_level, tally)) {
      list(find_normal_form(clippings_.current()).code, own);
    }
    return true;
  });
}

void ClipNetLabeller::label_as_the_paper(const Flat& main, ClipNetTally& tally) {
  poll_(0);
  ClipNet net = paper::clip_net(unflatten(main), std::numeric_limits<std::size_t>::max());
  paper::label(net);
  paper::label_correction(net, [](const Diagram& below) { return label_of(below); });
  for (const NetNode& node : net) {
    if (count(node.label, node.diagram.clip_level(), tally)) {
      list(encode(flatten(node.diagram), Relabelling::identity()), node.label);
    }
  }
}

}  // namespace krajewski
