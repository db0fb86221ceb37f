#include "engine/search/neighbours.hpp"

#include "canon/classes/normal_form.hpp"
#include "canon/diagram/writing.hpp"
#include "engine/rules/label.hpp"

#include <mutex>
#include <random>

namespace krajewski {
namespace {

/// Trials from one diagram. It draws by remainders, as the standard distributions differ between
/// libraries.
class NeighbourWalk {
 public:
  NeighbourWalk(const Diagram& start, const Code& code, std::uint64_t seed)
      : erasures_(erasures(start)), size_(start.size()), ko_(start.ko()) {
    for (int k = 0; k < code.level; ++k) seed = seed * 0x9E3779B97F4A7C15 + code.numbers[k];
    random_.seed(seed);
  }

  /// An irreducible diagram, unless no addition made the matrix regular.
  std::optional<Diagram> trial(CornerRule rule) {
    constexpr int most_additions = 200;
    const Diagram& erased = erasures_[below(erasures_.size())].result;
    const bool adds_two = below(2) == 1;
    for (int addition = 0; addition < most_additions; ++addition) {
      std::vector<Component> components = erased.components();
      add_arrow(components);
      if (adds_two) add_arrow(components);
      std::optional<Diagram> larger = if_allowed(std::move(components));
      if (!larger || !is_regular(*larger)) continue;
      const Reason reason = explain(*larger, rule);
      if (reason.label == Label::r) larger = reason.moves.back().result;
      return larger;
    }
    return std::nullopt;
  }

 private:
  std::size_t below(std::size_t end) { return random_() % end; }
  int index() { return 1 + int(below(size_)); }
  /// Another cell of the row or column.
  Cell beside(Cell cell) {
    int& moved = below(2) == 0 ? cell.row : cell.column;
    moved = (moved + int(below(size_ - 1))) % size_ + 1;
    return cell;
  }

  /// A new component, or one time in three another arrow of an old one.
  void add_arrow(std::vector<Component>& components) {
    if (components.empty() || below(3) != 0) {
      const Cell centre{index(), index()};
      return components.push_back({centre, 1, {beside(centre)}});
    }
    Component& component = components[below(components.size())];
    const std::vector<Component> ways = writings(component, ko_);
    component = ways[below(ways.size())];
    component.far_ends.push_back(beside(component.centre));
  }

  std::optional<Diagram> if_allowed(std::vector<Component> components) const {
    // Exceptions are slow, and this is the one fault that is common.
    const auto on_diagonal = [](Cell cell) { return cell.row == cell.column; };
    const auto touches_diagonal = [&](const Component& component) {
      return on_diagonal(component.centre) || std::ranges::any_of(component.far_ends, on_diagonal);
    };
    if (ko_ == Ko::six && std::ranges::any_of(components, touches_diagonal)) return std::nullopt;
    try {
      return Diagram(size_, ko_, std::move(components));
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  std::vector<Move> erasures_;
  int size_;
  Ko ko_;
  std::mt19937_64 random_;
};

/// The first record of `some` that `all` lacks. Both are sorted, and `some` lies in memory.
std::optional<Diagram> first_missing(const DiagramList& some, const DiagramList& all) {
  std::span<const std::uint64_t> rest = some.records();
  all.for_each_record([&](const std::uint64_t* record) {
    if (!rest.empty() && std::equal(record, record + all.words(), rest.begin())) {
      rest = rest.subspan(all.words());
    }
  });
  if (rest.empty()) return std::nullopt;
  return some.diagram(rest.data());
}

}  // namespace

bool passes_filters(const Search& search, const Diagram& diagram) {
  return diagram.level() <= search.max_level.value_or(max_arrows) &&
         (!search.connected || is_connected(diagram)) &&
         (!search.orientable || is_orientable(diagram));
}

std::uint64_t neighbour_trials_for(std::uint64_t diagrams) {
  return std::clamp<std::uint64_t>(diagrams / 20, std::min<std::uint64_t>(10 * diagrams, 100'000),
                                   1'000'000);
}

Neighbours visit_neighbours(const Search& search, const DiagramList& list, std::uint64_t trials,
                            std::uint64_t seed, const RunOptions& options) {
  if (list.size() == 0 || trials == 0) return {};
  const std::uint64_t step = (list.size() + trials - 1) / trials;
  const std::uint64_t trials_each = std::max<std::uint64_t>(trials / list.size(), 1);
  DiagramList starts(list.body_size(), list.ko(), list.max_level());
  DiagramList reached = starts;
  std::uint64_t position = seed % step;
  list.for_each_record([&](const std::uint64_t* record) {
    if (position++ % step == 0) starts.add_records({record, std::size_t(list.words())});
  });

  std::mutex mutex;
  RunControl control(options);
  for_each_in_parallel(starts, control, [&](const Diagram& start) {
    const Code own = find_normal_form(flatten(start)).code;
    NeighbourWalk walk(start, own, seed);
    for (std::uint64_t trial = 0; trial < trials_each; ++trial) {
      const std::optional<Diagram> found = walk.trial(search.corner_rule);
      if (!found || !passes_filters(search, *found)) continue;
      const Code code = find_normal_form(flatten(*found)).code;
      const std::lock_guard lock(mutex);
      if (code != own) reached.add(code, Label::i);
    }
  });
  reached.sort();
  return {starts.size() * trials_each, reached.size(), first_missing(reached, list)};
}

}  // namespace krajewski
