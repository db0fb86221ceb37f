// The load theorem. A term of the determinant meets each index twice (of the Pfaffian: once), and
// in an irreducible diagram every component must supply factors to one such term. So the components
// cannot crowd into few indices, nor use up the only neighbours of some others. These are Hall's
// conditions for that term, read as a matching. docs/completeness.md has the proof and examples.
//
// The search keeps the slack of many such inequalities along its path, one byte for each.
#pragma once

#include "engine/search/nodes/partial.hpp"

#include <vector>

namespace krajewski::search {

/// Gives the value +1 to some indices, -1 to others, and 0 to the rest. The value of a cell is the
/// sum of those of its row and column.
struct SignedSet {
  std::uint16_t plus;
  std::uint16_t minus;
};

/// A table of signed sets, stored index by index so that vector code treats many sets at once.
class SignedSets {
 public:
  /// The table is filled up to a multiple of this with empty sets.
  static constexpr int block = 64;

  /// All sets without a minus. Each stands at the position that is its mask.
  static const SignedSets& all_plain(int size);
  /// Takes all sets with a minus under which no cell of the diagram is negative.
  void set_for(const Partial& partial);

  int count() const { return int(sets_.size()); }
  SignedSet operator[](int position) const { return sets_[position]; }
  /// The value of the index in each set. Past the last index comes the sum over all indices.
  const std::int8_t* values(int index) const { return &values_[std::size_t(index) * stride()]; }

  /// Of a block of marks, clears most of those whose set is marked with one more plus too.
  std::uint64_t without_subsets(std::uint64_t marks, int first_position) const;

 private:
  /// The sets that have these minuses and pluses, and any pluses among the free indices.
  struct Family {
    SignedSet least;
    std::uint16_t free;
  };
  static constexpr int block_bits = 6;

  /// Not a power of 2, so that the indices do not compete for the same places in the cache.
  std::size_t stride() const { return sets_.size() + block; }
  void set(int size);

  std::vector<Family> families_;
  std::vector<SignedSet> sets_;
  std::vector<std::int8_t> values_;
  /// Larger families come first: here end those with more than 0, 1, ... free indices.
  std::array<int, block_bits> family_ends_{};
};

/// For each set of a table, by how much the loads of the components on it may still grow. A set is
/// overloaded if that is negative.
class Slack {
 public:
  /// A set under which a cell is negative bounds nothing. Its slack stays above half of this.
  static constexpr std::int8_t unbounded = 127;

  /// Of the diagram. If it is pending, its newest arrow is to become a star about its near end. The
  /// table must outlast this slack, and those that are set from it.
  void set(const SignedSets& sets, const Partial& partial, bool is_pending);
  /// Of a diagram, from that of the same without its newest arrow. `is_pending` tells whether
  /// either of the two is: the child of a pending parent extends that arrow.
  void set_from(const Slack& parent, const Partial& child, bool is_pending);
  /// The same, but gives up and returns false as soon as a set is overloaded.
  bool fits_after(const Slack& parent, const Partial& child, bool is_pending);

  std::span<const std::int8_t> values() const { return slack_; }
  /// The overloaded sets, but for most of those that are overloaded with one more plus too.
  void find_overloaded(std::vector<SignedSet>& found);

 private:
  bool add_arrow(const Slack& before, const Partial& partial, int arrow, bool is_pending,
                 bool stops_at_overload);

  const SignedSets* sets_ = nullptr;
  std::vector<std::int8_t> slack_;
  std::vector<std::uint64_t> marks_;
};

/// Answers in a few look-ups whether a piece overloads some plain set: for each single arrow, and
/// for most second arrows of a star. Until it is set, none does.
class TightSets {
 public:
  /// The bits of a tag that tell component, centre and direction of an extension.
  static constexpr std::uint8_t extension_bits = Piece::single | Piece::enters | Piece::turned;

  /// Valid until the next set().
  struct View {
    const std::uint64_t* full;   ///< One bit for each set: some superset has no slack.
    const std::uint64_t* tight;  ///< The same for a slack of one at most.
    /// By the extension bits, the far ends that overload a set.
    const std::uint32_t* barred_ends;

    static bool has(const std::uint64_t* bits, unsigned set) {
      return (bits[set / 64] >> set % 64 & 1) != 0;
    }
    /// Whether a load of one on each set that holds `first`, plus one on each set that holds
    /// `second`, fits.
    bool admits(unsigned first, unsigned second) const {
      return !has(full, first) && !has(full, second) && !has(tight, first | second);
    }
    bool bars(Piece piece) const {
      return (barred_ends[piece.tag & extension_bits] >> piece.far & 1) != 0;
    }
  };

  /// From the diagram's slack of SignedSets::all_plain. Second arrows are tested only for the
  /// single arrows among its first `components`, of which none may be pending.
  void set(const Slack& slack, const Partial& partial, int components);
  View view() const;

 private:
  void bar_second_arrows(const Partial& partial, int components);

  std::vector<std::uint64_t> full_;
  std::vector<std::uint64_t> tight_;
  std::array<std::uint32_t, extension_bits + 1> barred_ends_{};
};

/// One more arrow, as the kernels below take it.
struct LoadStep {
  /// The values of its row and of its column in each set.
  struct CellValues {
    const std::int8_t* row;
    const std::int8_t* column;
  };

  CellValues centre;
  CellValues far_end;
  std::span<const CellValues> older_far_ends;  ///< Of the arrow's component.
  bool is_pending;  ///< While it is alone, the component's first arrow counts with its far end.
  bool stops_at_overload;
};

/// The vector versions of the two loops over a slack; call them only if use_vector_code(). The
/// first subtracts what the step adds to the loads, and returns false if it stopped.
bool add_load_by_vectors(const LoadStep& step, std::span<const std::int8_t> before,
                         std::int8_t* after);
/// Sets one bit for each slack: whether it is below the limit.
void mark_below_by_vectors(std::span<const std::int8_t> slack, std::int8_t limit,
                           std::uint64_t* marks);

}  // namespace krajewski::search
