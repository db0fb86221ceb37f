// Builds and labels clip-nets, one after the other. Each thread has its own.
#pragma once

#include "canon/strategies/strategy.hpp"
#include "engine/nets/clip/normal_forms.hpp"
#include "engine/nets/clip/witnesses.hpp"
#include "engine/nets/main_net.hpp"
#include "engine/run/job.hpp"

#include <functional>

namespace krajewski {

/// What the clip-nets of one level held and cost.
struct ClipNetTally {
  LevelCount count;
  std::array<std::uint64_t, max_arrows> by_clip_level{};
  std::uint64_t duplicates = 0;
  std::uint64_t witness_searches = 0;
  StrategyTally strategy;
  double label_seconds = 0;  ///< Estimated from a sample of the searches for witnesses.

  ClipNetTally& operator+=(const ClipNetTally& other);
};

class ClipNetLabeller {
 public:
  using ListSink = std::function<void(const Results&)>;

  /// Calls poll(bytes held) now and then inside large clip-nets; it may throw to end the work.
  ClipNetLabeller(const Nets& nets, const Strategy& strategy, NetShortcuts shortcuts,
                  std::function<void(std::size_t)> poll, ListSink sink);

  /// A new main-net class: the parent with one more arrow.
  struct Child {
    FlatArrow arrow;
    bool rigid;
  };

  /// Counts the classes of the children's clip-nets, and lists those with the wanted labels.
  void label_family(const Flat& parent, std::span<const Child> children, ClipNetTally& tally);

  /// Gives the sink what has been listed so far. A long list goes there by itself.
  void hand_over_list();

 private:
  /// A child whose clippings are counted from the parent's.
  struct FamilyMember {
    FlatArrow arrow;
    ArrowClips fitting;
  };

  void label_as_the_paper(const Flat& main, ClipNetTally& tally);
  void label_each_clipping(const Flat& main, bool rigid, ClipNetTally& tally);
  void label_settled_clippings(const Flat& parent, ClipNetTally& tally);
  void label_unsettled_clippings(const Flat& main, ArrowClips fitting, ClipNetTally& tally);
  Label label(const Flat& main, const Clipping& clipping, ClipNetTally& tally);
  void list(const Code& normal_form, Label label);
  void list(const Flat& main, const Clipping& clipping, Label label);
  void list_batch();
  ClassSet& empty_set(const Flat& main);
  bool is_listed(Label label) const {
    return (listed_labels_ >> DiagramList::bits_of(label) & 1) != 0;
  }
  /// Returns whether the class is to be listed.
  bool count(Label label, int clip_level, ClipNetTally& tally) const;

  ClippingBatch batch_;  ///< Listed, but still without their normal forms.
  unsigned listed_labels_ = 0;
  const Strategy& strategy_;
  NetShortcuts shortcuts_;
  std::function<void(std::size_t)> poll_;
  ListSink sink_;
  Clippings clippings_;
  ClipFinder clip_finder_;
  std::vector<FamilyMember> members_;
  std::vector<ParentClipping> unsettled_;  ///< The parent's clippings with the label 0.
  Witnesses witnesses_;
  bool has_own_witnesses_ = false;
  std::uint32_t steps_ = 0;
  std::array<std::unique_ptr<ClassSet>, max_arrows + 1> sets_;  ///< By level.
  Results listed_;
};

}  // namespace krajewski
