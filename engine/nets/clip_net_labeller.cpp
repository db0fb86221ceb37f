// An equivalence between two clippings is an automorphism of their main-net diagram, so those of a
// rigid one need no comparison. And siblings differ in one arrow only, so what is known of their
// parent's clippings serves the whole family. docs/architecture.md has the arguments.
#include "engine/nets/clip_net_labeller.hpp"

#include <krajewski/rules.hpp>

#include "canon/classes/normal_form.hpp"
#include "engine/nets/linked_nets.hpp"
#include "engine/run/control.hpp"
#include "engine/table/class_table.hpp"

#include <limits>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t longest_list = 4096;
constexpr std::uint32_t steps_between_polls = 256;
/// Prime, so that it does not keep step with a regular number of searches for each parent.
constexpr std::uint64_t searches_between_timings = 31;

template <class Search>
void search_witnesses(ClipNetTally& tally, Search search) {
  if (++tally.witness_searches % searches_between_timings != 0) return search();
  Stopwatch stopwatch;
  search();
  tally.label_seconds += stopwatch.lap() * searches_between_timings;
}

}  // namespace

ClipNetTally& ClipNetTally::operator+=(const ClipNetTally& other) {
  count += other.count;
  for (std::size_t k = 0; k < by_clip_level.size(); ++k) by_clip_level[k] += other.by_clip_level[k];
  duplicates += other.duplicates;
  witness_searches += other.witness_searches;
  strategy += other.strategy;
  label_seconds += other.label_seconds;
  return *this;
}

ClipNetLabeller::ClipNetLabeller(const Nets& nets, const Strategy& strategy, NetShortcuts shortcuts,
                                 std::function<void(std::size_t)> poll, ListSink sink)
    : batch_(nets.size, nets.ko),
      strategy_(strategy),
      shortcuts_(shortcuts),
      poll_(std::move(poll)),
      sink_(std::move(sink)),
      listed_{{}, DiagramList(nets.size, nets.ko, nets.max_level)} {
  for (const char label : nets.labels) listed_labels_ |= 1U << DiagramList::bits_of(Label(label));
}

void ClipNetLabeller::list(const Code& normal_form, Label label) {
  listed_.diagrams.add(normal_form, label);
  if (listed_.diagrams.size() >= longest_list) hand_over_list();
}

inline void ClipNetLabeller::list(const Flat& main, const Clipping& clipping, Label label) {
  if (main.level != batch_.level) {
    if (!ClippingBatch::takes(main.size, main.level)) {
      const Flat flat = main.level > paired_arrows
                            ? clippings_.current()
                            : clipped(main, clipping.at_tails | clipping.at_heads, clipping.crossed,
                                      clipping.centred_at_heads);
      return list(find_normal_form(flat).code, label);
    }
    list_batch();
    batch_.level = main.level;
  }
  batch_.add(main, clipping, DiagramList::bits_of(label));
  if (batch_.count < ClippingBatch::capacity) return;
  list_batch();
  if (listed_.diagrams.size() >= longest_list) hand_over_list();
}

void ClipNetLabeller::list_batch() {
  if (batch_.count == 0) return;
  std::array<std::uint64_t, ClippingBatch::capacity * max_key_words> records;
  DiagramList& diagrams = listed_.diagrams;
  pack_normal_forms(batch_, diagrams.packer(), records.data());
  diagrams.add_records(std::span(records).first(std::exchange(batch_.count, 0) * diagrams.words()));
}

void ClipNetLabeller::hand_over_list() {
  list_batch();
  if (listed_.diagrams.size() == 0) return;
  sink_(listed_);
  listed_.diagrams.clear();
}

inline Label ClipNetLabeller::label(const Flat& main, const Clipping& clipping,
                                    ClipNetTally& tally) {
  if (witnesses_.settle(clipping)) return Label::r;
  if (main.level > paired_arrows) return label_of(unflatten(clippings_.current()));
  if (!std::exchange(has_own_witnesses_, true)) {
    search_witnesses(tally, [&] { witnesses_.set_child(main); });
  }
  return witnesses_.verdict(clipping);
}

inline bool ClipNetLabeller::count(Label label, int clip_level, ClipNetTally& tally) const {
  tally.count.i += int(label == Label::i);
  tally.count.r += int(label == Label::r);
  tally.count.zero += int(label == Label::zero);
  ++tally.by_clip_level[clip_level];
  return is_listed(label);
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

void ClipNetLabeller::label_family(const Flat& parent, std::span<const Child> children,
                                   ClipNetTally& tally) {
  Flat main = parent;
  FlatArrow& new_arrow = main.slots[main.level++];
  tally.count.main_net += children.size();
  if (!shortcuts_.witnesses) {
    for (const Child child : children) {
      new_arrow = child.arrow;
      label_as_the_paper(main, tally);
    }
    return;
  }

  Flat front = parent;
  front.level = std::min(parent.level, paired_arrows);
  search_witnesses(tally, [&] { witnesses_.set_parent(front); });
  const bool has_family = shortcuts_.families && shortcuts_.rigid && main.level <= paired_arrows;
  if (has_family) clip_finder_.set_parent(parent, Clippings::Copies::alike);
  members_.clear();
  for (const Child child : children) {
    if (has_family && child.rigid && clip_finder_.fitting(child.arrow).equal_arrows() == 0) {
      members_.push_back({child.arrow, clip_finder_.fitting(child.arrow)});
    } else {
      new_arrow = child.arrow;
      label_each_clipping(main, child.rigid, tally);
    }
  }
  if (members_.empty()) return;
  label_settled_clippings(parent, tally);
  if (unsettled_.empty()) return;
  for (const FamilyMember& member : members_) {
    new_arrow = member.arrow;
    label_unsettled_clippings(main, member.fitting, tally);
  }
}

// Erasing the new arrow is a reduction, so all that extends an `i` or an `r` is `r`.
void ClipNetLabeller::label_settled_clippings(const Flat& parent, ClipNetTally& tally) {
  unsettled_.clear();
  clippings_.prepare(parent, Clippings::Copies::alike);
  clippings_.walk([&](const Clipping& clipping) {
    if (++steps_ % steps_between_polls == 0) poll_(unsettled_.capacity() * sizeof(ParentClipping));
    const ParentClipping base = clip_finder_.with_clips(clipping, clippings_.stars());
    if (!witnesses_.settle(clipping)) {
      unsettled_.push_back(base);
      return true;
    }
    std::uint64_t clips = 0;
    for (const FamilyMember& member : members_) clips += base.ways_to_clip(member.fitting);
    tally.count.r += members_.size() + clips;
    tally.by_clip_level[clipping.clip_level] += members_.size();
    tally.by_clip_level[clipping.clip_level + 1] += clips;
    if (!is_listed(Label::r)) return true;
    Flat main = parent;
    ++main.level;
    const auto add = [&](const Clipping& own) { list(main, own, Label::r); };
    for (const FamilyMember& member : members_) {
      main.slots[parent.level] = member.arrow;
      add(clipping);
      base.clip(member.fitting, parent.level, add);
    }
    return true;
  });
}

void ClipNetLabeller::label_unsettled_clippings(const Flat& main, ArrowClips fitting,
                                                ClipNetTally& tally) {
  search_witnesses(tally, [&] { witnesses_.set_child(main); });
  const auto add = [&](const Clipping& clipping) {
    const Label own = witnesses_.verdict(clipping);
    if (count(own, clipping.clip_level, tally)) list(main, clipping, own);
  };
  for (const ParentClipping& base : unsettled_) {
    add(base.clipping);
    base.clip(fitting, main.level - 1, add);
  }
}

void ClipNetLabeller::label_each_clipping(const Flat& main, bool rigid, ClipNetTally& tally) {
  // An equivalence between two clippings is a symmetry of the main-net diagram.
  ClassSet* seen = rigid && shortcuts_.rigid ? nullptr : &empty_set(main);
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
    if (count(own, clipping.clip_level, tally)) list(main, clipping, own);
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
