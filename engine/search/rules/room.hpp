// The load rule: a term of the determinant meets each index twice (of the Pfaffian: once), and each
// component must supply entries to one term. So the components cannot crowd into few indices.
#pragma once

#include "engine/search/tree/partial.hpp"

#include <vector>

namespace krajewski::search {

/// For each set of indices, by how much the loads of the components on it may still grow.
class Room {
 public:
  /// Of the diagram. If it is pending, its newest arrow is to become a star about its near end.
  void set(const Partial& partial, bool is_pending);
  /// Of `child`, whose newest arrow is all that it has more than `parent`; the child of a pending
  /// parent extends that arrow. Returns false if the child overloads some set.
  bool set_from(const Room& room, const Partial& parent, bool parent_is_pending,
                const Partial& child, bool child_is_pending);

  /// Indexed by the set, as a mask.
  const std::int8_t* data() const { return room_.data(); }
  bool is_overloaded() const;

 private:
  void add_load(const Partial& partial, int component, bool is_pending, int sign);

  std::vector<std::int8_t> room_;
};

/// Answers for a single arrow, in three look-ups, whether there is room for it. Until it is set,
/// there always is.
class Bottlenecks {
 public:
  static constexpr std::int8_t full = 1;   ///< Some superset has no room.
  static constexpr std::int8_t tight = 2;  ///< Some superset has room for one at most.

  /// Valid until the next set().
  struct View {
    const std::uint8_t* flags;  ///< By set, and then enough bytes to read four at any set.

    /// Whether a load of one on each set that holds `first`, plus one on each set that holds
    /// `second`, fits.
    bool admits(unsigned first, unsigned second) const {
      return (((flags[first] | flags[second]) & full) | (flags[first | second] & tight)) == 0;
    }
  };

  void set(const Room& room, int size);
  View view() const;

 private:
  std::vector<std::uint8_t> flags_;
};

}  // namespace krajewski::search
