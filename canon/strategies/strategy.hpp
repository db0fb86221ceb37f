// Canonicalisation strategies: different ways to decide whether a class has been seen.
#pragma once

#include "canon/classes/code.hpp"

#include <memory>
#include <span>
#include <string_view>

namespace krajewski {

/// What a strategy did. Each thread keeps its own.
struct StrategyTally {
  std::uint64_t diagrams = 0;
  std::uint64_t labeller_calls = 0;                ///< Calls of nauty, Traces or bliss.
  std::uint64_t probes = 0;                        ///< Table slots looked at.
  std::array<std::uint64_t, 5> decided_by_step{};  ///< The paper's five steps of comparison.

  StrategyTally& operator+=(const StrategyTally& other);
};

/// The classes of one body, KO-dimension and level that a set is to hold.
struct Shape {
  int size;
  Ko ko;
  int level;
  bool clipped = true;  ///< False if all diagrams consist of single arrows.
};

/// Finds or inserts classes. Any number of threads may insert at once.
class ClassSet {
 public:
  struct Answer {
    bool is_new;
    bool rigid;  ///< Its only symmetries permute untouched indices; false if unknown.
  };
  struct Usage {
    std::size_t bytes;
    std::size_t slots;
  };

  virtual ~ClassSet() = default;
  virtual Answer insert(const Flat& flat, StrategyTally& tally) = 0;
  /// The same for each diagram in turn. A table can overlap their cache misses.
  virtual void insert_all(std::span<const Flat> flats, Answer* answers, StrategyTally& tally) {
    for (const Flat& flat : flats) *answers++ = insert(flat, tally);
  }
  virtual Usage usage() const = 0;
  /// Must not run beside the others.
  virtual void clear() = 0;
};

struct Canonical {
  Code code;   ///< Of a diagram of the class; the same for all diagrams of the class.
  bool rigid;  ///< As in ClassSet::Answer.
};

/// A strategy has either a canonical form, whose keys the engine puts in its hash table, or a
/// set of its own.
struct Strategy {
  std::string_view name;
  int largest_body = max_body;
  Canonical (*canonical)(const Flat&, StrategyTally&) = nullptr;
  std::unique_ptr<ClassSet> (*own_set)(const Shape&) = nullptr;
};

/// All strategies of this build, the default first.
std::span<const Strategy> strategies();

/// Throws InputError if there is no such strategy, or if it refuses the body.
const Strategy& find_strategy(std::string_view name, int size);

}  // namespace krajewski
