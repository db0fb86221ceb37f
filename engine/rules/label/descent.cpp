#include "engine/rules/label/descent.hpp"

#include "engine/rules/label/remnant.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace krajewski {
namespace {

constexpr std::uint64_t steps_before_first_restart = 200;

enum class Outcome { found, none, out_of_steps };

/// One walk through the remnants, in one order of the components.
class Walk {
 public:
  Walk(const Flat& flat, CornerRule rule, DescentPrunings prunings, std::uint64_t most_steps)
      : flat_(flat), remnant_(flat, rule), prunings_(prunings), most_steps_(most_steps) {}

  Outcome run() {
    if (steps_ == most_steps_) return Outcome::out_of_steps;
    ++steps_;
    if (is_dead_end()) {
      if (remnant_.depth() > 0) ++dead_ends_[remnant_.depth() - 1];
      return Outcome::none;
    }
    if (remnant_.is_complete()) return Outcome::found;
    for (const Remnant::Choice choice : remnant_.choices()) {
      remnant_.take(choice);
      const Outcome outcome = run();
      remnant_.take_back();
      if (outcome != Outcome::none) return outcome;
    }
    return Outcome::none;
  }

  std::uint64_t steps() const { return steps_; }

  /// The same diagram, with the components first at which this walk met the most dead ends.
  Flat reordered() const {
    std::vector<int> firsts;
    for (int first = 0; first < flat_.level; first = flat_.component_end(first))
      firsts.push_back(first);
    const auto blame = [&](int first) {
      return *std::max_element(dead_ends_.begin() + first,
                               dead_ends_.begin() + flat_.component_end(first));
    };
    std::stable_sort(firsts.begin(), firsts.end(),
                     [&](int a, int b) { return blame(a) > blame(b); });
    Flat flat(flat_.size, flat_.ko);
    for (const int first : firsts) {
      for (int arrow = first; arrow < flat_.component_end(first); ++arrow)
        flat.push(flat_.slots[arrow]);
    }
    return flat;
  }

 private:
  bool is_dead_end() {
    const bool is_six = flat_.ko == Ko::six;
    if (prunings_.weight && remnant_.weight() > (is_six ? flat_.size / 2 : flat_.size)) return true;
    const Pencil pencil = remnant_.pencil();
    if (remnant_.is_complete()) return !remnant_.is_reachable() || shrinks_a_subspace(pencil);
    return (prunings_.subspace && shrinks_a_subspace(pencil)) ||
           (prunings_.matching && is_six && lacks_perfect_matching(pencil));
  }

  const Flat& flat_;
  Remnant remnant_;
  DescentPrunings prunings_;
  std::uint64_t most_steps_;
  std::uint64_t steps_ = 0;
  std::array<std::uint64_t, max_arrows> dead_ends_{};
};

}  // namespace

bool Descent::is_reducible(const Diagram& diagram) {
  Flat flat = flatten(diagram);
  std::uint64_t allowed = prunings_.restarts ? steps_before_first_restart : most_steps_;
  for (; steps_ < most_steps_; allowed *= 2) {
    Walk walk(flat, rule_, prunings_, std::min(allowed, most_steps_ - steps_));
    const Outcome outcome = walk.run();
    steps_ += walk.steps();
    if (outcome != Outcome::out_of_steps) return outcome == Outcome::found;
    flat = walk.reordered();
  }
  throw RunError(fmt::format("this diagram cannot be labelled within the work limit of {} steps",
                             most_steps_));
}

}  // namespace krajewski
