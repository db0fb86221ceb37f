// Whether a diagram is reducible, by a backtracking search: decide arrow by arrow what reductions
// make of it, and give up a branch when all matrices ahead are provably singular. A reason is then
// built from single moves, with this search as its guide. docs/labels.md gives the arguments.
#include "engine/rules/label.hpp"

#include "canon/diagram/matrix.hpp"
#include "engine/rules/partial_reduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace krajewski {
namespace {

constexpr std::uint64_t steps_before_first_restart = 200;

enum class Outcome { found, none, out_of_steps };

/// One walk through the partial reductions, in one order of the components.
class Walk {
 public:
  Walk(const Flat& flat, CornerRule rule, ReductionPrunings prunings, std::uint64_t most_steps)
      : flat_(flat), reduction_(flat, rule), prunings_(prunings), most_steps_(most_steps) {}

  Outcome run() {
    if (steps_ == most_steps_) return Outcome::out_of_steps;
    ++steps_;
    if (is_dead_end()) {
      if (reduction_.depth() > 0) ++dead_ends_[reduction_.depth() - 1];
      return Outcome::none;
    }
    if (reduction_.is_complete()) return Outcome::found;
    for (const PartialReduction::Choice choice : reduction_.choices()) {
      reduction_.take(choice);
      const Outcome outcome = run();
      reduction_.take_back();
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
    if (prunings_.weight && reduction_.weight() > (is_six ? flat_.size / 2 : flat_.size))
      return true;
    const Pencil pencil = reduction_.pencil();
    if (reduction_.is_complete()) return !reduction_.is_reachable() || shrinks_a_subspace(pencil);
    return (prunings_.subspace && shrinks_a_subspace(pencil)) ||
           (prunings_.matching && is_six && lacks_perfect_matching(pencil));
  }

  const Flat& flat_;
  PartialReduction reduction_;
  ReductionPrunings prunings_;
  std::uint64_t most_steps_;
  std::uint64_t steps_ = 0;
  std::array<std::uint64_t, max_arrows> dead_ends_{};
};

/// A reduction of a reducible diagram whose result is not labelled 0. Erasures come first, since
/// a clip is wasted if one of its arrows is erased later.
Move step_down(const Diagram& diagram, CornerRule rule, ReductionSearch& search) {
  const auto is_regular_move = [](const Move& move) { return is_regular(move.result); };
  const auto is_reducible_move = [&](const Move& move) { return search.is_reducible(move.result); };
  for (const bool erasing : {true, false}) {
    std::vector<Move> moves = erasing ? erasures(diagram) : clips(diagram, rule);
    std::erase_if(moves, [](const Move& move) { return move.kind == MoveKind::forgotten_clip; });
    auto found = std::ranges::find_if(moves, is_regular_move);
    if (found == moves.end()) found = std::ranges::find_if(moves, is_reducible_move);
    if (found != moves.end()) return std::move(*found);
  }
  throw std::logic_error("no reduction bears out the label r of " + to_string(diagram));
}

}  // namespace

bool ReductionSearch::is_reducible(const Diagram& diagram) {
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

Label label_of(const Diagram& diagram, CornerRule rule) {
  if (ReductionSearch(rule).is_reducible(diagram)) return Label::r;
  return is_regular(diagram) ? Label::i : Label::zero;
}

Reason explain(const Diagram& diagram, CornerRule rule) {
  ReductionSearch search(rule);
  std::vector<Move> chain;
  const auto last = [&]() -> const Diagram& {
    return chain.empty() ? diagram : chain.back().result;
  };
  const auto goes_on = [&] {
    return (!chain.empty() && !is_regular(last())) || search.is_reducible(last());
  };
  while (goes_on()) chain.push_back(step_down(last(), rule, search));
  assert(chain.empty() || is_regular(last()));
  if (!chain.empty()) return {.label = Label::r, .moves = std::move(chain)};
  if (is_regular(diagram)) return {.label = Label::i, .moves = reductions(diagram, rule)};
  return {.label = Label::zero, .kernel = kernel_vector(multiplicity_matrix(diagram))};
}

}  // namespace krajewski
