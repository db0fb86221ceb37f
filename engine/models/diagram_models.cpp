// Orderly generation (Read, "Every one a winner", 1978): write the diagram in normal form, run
// through the algebras and the words of asterisks in order, and keep a candidate only if no
// symmetry of the diagram makes it smaller. So each class appears once, and nothing has to be
// stored. Words that conjugating a summand would make smaller are never built.
#include "engine/models/diagram_models.hpp"

#include "engine/models/standard_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

namespace krajewski {
namespace {

/// R, C, M2(R), M2(C), H, M3(R), M3(C), …
int rank_of(const Summand& summand) {
  return 3 * summand.dimension() + int(summand.field);
}

bool precedes(const Algebra& a, const Algebra& b) {
  return std::ranges::lexicographical_compare(a, b, {}, rank_of, rank_of);
}

std::vector<Summand> summands_up_to(int dimension) {
  std::vector<Summand> summands;
  for (int d = 1; d <= dimension; ++d) {
    summands.push_back({Field::real, d});
    summands.push_back({Field::complex, d});
    if (d % 2 == 0) summands.push_back({Field::quaternion, d / 2});
  }
  return summands;
}

/// Stops at the limit, so that nothing overflows.
std::uint64_t capped_product(std::uint64_t a, std::uint64_t b) {
  return std::min(std::min(a, most_candidates + 1) * std::min(b, most_candidates + 1),
                  most_candidates + 1);
}

SlotSet complex_slots(const Slots& slots, const Algebra& algebra) {
  SlotSet complex = 0;
  for (int i = 0; i < slots.size; ++i) {
    if (algebra[i].field == Field::complex) complex |= slots.all[i];
  }
  return complex;
}

/// A normal form has its untouched indices last, and their summands are sorted.
int touched_indices(const Slots& slots) {
  return int(std::ranges::count_if(slots.count, [](int count) { return count > 0; }));
}

/// The least algebra and word that these maps onto the normal form give.
std::pair<Algebra, SlotSet> least_image(const Algebra& algebra, SlotSet asterisks,
                                        const Slots& from, const Slots& normal) {
  std::pair<Algebra, SlotSet> least;
  Algebra image(algebra.size());
  for (const SlotMap& map : slot_maps(from, normal)) {
    for (int i = 0; i < from.size; ++i) image[map.index[i]] = algebra[i];
    std::ranges::sort(image.begin() + touched_indices(normal), image.end(), {}, rank_of);
    const SlotSet word = normal.least_conjugate(map.image(asterisks, complex_slots(normal, image)));
    if (least.first.empty() || precedes(image, least.first) ||
        (image == least.first && word < least.second)) {
      least = {image, word};
    }
  }
  return least;
}

Model model_with(const Slots& slots, const Algebra& algebra, SlotSet asterisks) {
  std::vector<Multiplet> multiplets;
  multiplets.reserve(slots.ends.size());
  for (const Slots::End& end : slots.ends) {
    multiplets.push_back({'f' + std::to_string(multiplets.size() + 1), end.chirality,
                          slots.row_of(end, asterisks), slots.column_of(end, asterisks)});
  }
  return Model(algebra, slots.ko, std::move(multiplets), slots.masses);
}

// Three rules drop a placing of H and M3(C) before any asterisk is tried.
//
// Quark star. Q has masses to u and d, so it is a centre. Its cell has the indices of H and M3(C),
// and two far ends have that of M3(C) and one of a C.
//
// Lepton arrow. Some arrow joins L, on H and a C, to e, on summands C alone.
//
// Parities. The further fermions come in pairs within each kind, apart from the real ones, which
// have no colour or lie on the diagonal. So with Q the (3,2) are odd in number, with u and d the
// (3,1) are even, and with L the (1,2) are odd. The 3bar of a 3 ⊗ 3 cannot pair with a (3,1) on
// balance, for the 6 beside it needs a 6bar that brings a 3 along.
bool may_extend(const Diagram& diagram, int weak, int colour, ModelPruning pruning) {
  enum Kind { singlet = 0, doublet = 1, triplet = 3, quark_doublet = 4, kinds = 7 };
  const auto kind_of = [&](Cell cell) {
    return int(cell.row == weak) + int(cell.column == weak) +
           3 * (int(cell.row == colour) + int(cell.column == colour));
  };
  std::array<int, kinds> count = {};
  bool has_quarks = false;
  bool has_leptons = false;
  for (const Component& component : diagram.components()) {
    const int centre = kind_of(component.centre);
    const int earlier_triplets = count[triplet];
    for (const Cell cell : component.far_ends) {
      ++count[kind_of(cell)];
      has_leptons |= centre + kind_of(cell) == doublet + singlet;
    }
    has_quarks |= centre == quark_doublet && count[triplet] >= earlier_triplets + 2;
    ++count[centre];
  }
  return (has_quarks || !pruning.quark_star) && (has_leptons || !pruning.lepton_arrow) &&
         (!pruning.parities ||
          (count[quark_doublet] % 2 == 1 && count[triplet] % 2 == 0 && count[doublet] % 2 == 1));
}

std::vector<Algebra> standard_algebras(const Diagram& diagram, ModelPruning pruning) {
  std::array<unsigned, max_body + 1> partners = {};
  for (const auto& [centre, chirality, far_ends] : diagram.components()) {
    if (far_ends.size() < 2) continue;
    partners[centre.row] |= 1U << centre.column;
    partners[centre.column] |= 1U << centre.row;
  }
  std::vector<Algebra> algebras;
  for (int weak = 1; weak <= diagram.size(); ++weak) {
    for (int colour = 1; colour <= diagram.size(); ++colour) {
      if (weak == colour || (pruning.quark_star && !(partners[weak] >> colour & 1)) ||
          !may_extend(diagram, weak, colour, pruning)) {
        continue;
      }
      Algebra& algebra = algebras.emplace_back(diagram.size());
      algebra[weak - 1] = {Field::quaternion, 1};
      algebra[colour - 1] = {Field::complex, 3};
    }
  }
  std::ranges::sort(algebras, precedes);
  return algebras;
}

/// The non-abelian anomalies of one algebra, as sums over the slots.
class AnomalyFilter {
 public:
  AnomalyFilter(const Slots& slots, const Algebra& algebra) : slots_(slots) {
    std::array<int, max_body> fundamentals = {};
    for (const Slots::End& end : slots.ends) {
      const int row = end.cell.row - 1;
      const int column = end.cell.column - 1;
      const auto add = [&](int index, int slot, int other, int exponent) {
        const int term = end.chirality * exponent * algebra[other].dimension();
        fundamentals[index] += term;
        if (!has_cubic_anomaly(algebra[index])) return;
        term_of_[slot] += term;
        without_asterisks_[index] += term;
        cubic_slots_ |= slot_bit(slot);
      };
      add(row, end.row_slot, column, 1);
      add(column, end.column_slot, row, -1);
    }
    for (int i = 0; i < slots.size; ++i) {
      // A '*' changes the cubic anomaly by an even number.
      const bool must_be_even = has_witten_anomaly(algebra[i]) || has_cubic_anomaly(algebra[i]);
      is_possible_ &= !must_be_even || fundamentals[i] % 2 == 0;
    }
  }

  bool is_possible() const { return is_possible_; }
  bool passes(SlotSet asterisks) const {
    for (int i = 0; i < slots_.size; ++i) {
      int sum = without_asterisks_[i];
      for_each_slot(asterisks & cubic_slots_ & slots_.all[i],
                    [&](int slot) { sum -= 2 * term_of_[slot]; });
      if (sum != 0) return false;
    }
    return true;
  }

 private:
  const Slots& slots_;
  std::array<int, most_slots> term_of_ = {};
  std::array<int, max_body> without_asterisks_ = {};
  SlotSet cubic_slots_ = 0;
  bool is_possible_ = true;
};

/// The Standard Model test on the words of one algebra.
class StandardFilter {
 public:
  StandardFilter(const Slots& slots, const Algebra& algebra)
      : fermions_(fermions_of(slots)), test_(*placing_in(algebra), fermions_, slots.masses) {
    for (std::size_t k = 0; k < slots.ends.size(); ++k) {
      ends_on_[slots.ends[k].row_slot][0] |= std::uint64_t{1} << k;
      ends_on_[slots.ends[k].column_slot][1] |= std::uint64_t{1} << k;
    }
  }

  /// Quick if the word differs little from the last.
  bool passes(SlotSet asterisks) {
    for_each_slot(asterisks ^ std::exchange(asterisks_, asterisks), [&](int slot) {
      for (const int side : {0, 1}) {
        for (std::uint64_t ends = ends_on_[slot][side]; ends != 0; ends &= ends - 1) {
          fermions_[std::countr_zero(ends)].powers[side].exponent *= -1;
        }
      }
    });
    return test_.passes(fermions_);
  }

 private:
  static std::vector<Fermion> fermions_of(const Slots& slots) {
    std::vector<Fermion> fermions;
    fermions.reserve(slots.ends.size());
    for (const Slots::End& end : slots.ends) {
      fermions.push_back(left_handed({end.cell.row}, {end.cell.column}, end.chirality));
    }
    return fermions;
  }

  std::array<std::array<std::uint64_t, 2>, most_slots> ends_on_ = {};  ///< As row, and as column.
  SlotSet asterisks_ = 0;
  std::vector<Fermion> fermions_;
  StandardModelTest test_;
};

/// The subset of `free` that has this number in increasing order.
SlotSet numbered_subset(SlotSet free, std::uint64_t number) {
  SlotSet subset = 0;
  for (; number != 0; number >>= 1, free &= free - 1) {
    if (number & 1) subset |= free & -free;
  }
  return subset;
}

}  // namespace

void check_choice(const ModelChoice& choice) {
  if (int(!choice.algebra.empty()) + int(choice.max_dim != 0) + int(choice.standard_model) != 1) {
    throw InputError(
        "choose exactly one of an algebra, a largest dimension and the Standard Model");
  }
  if (!choice.algebra.empty()) check_algebra(choice.algebra);
  if (choice.max_dim < 0 || choice.max_dim > max_dimension) {
    throw InputError(fmt::format("the largest dimension must be from 1 to {}, not {}",
                                 max_dimension, choice.max_dim));
  }
}

DiagramModels::DiagramModels(const Diagram& normal, const ModelChoice& choice)
    : slots_(normal), standard_model_(choice.standard_model), anomaly_free_(choice.anomaly_free) {}

std::unique_ptr<DiagramModels> DiagramModels::of(const Diagram& diagram, const ModelChoice& choice,
                                                 ModelPruning pruning) {
  const int size = diagram.size();
  if (choice.standard_model && standard_algebras(diagram, pruning).empty()) return nullptr;
  if (!choice.algebra.empty() && std::ssize(choice.algebra) != size) {
    throw InputError(fmt::format("the diagram has {} indices, but the algebra {} has {} summand{}",
                                 size, to_string(choice.algebra), choice.algebra.size(),
                                 choice.algebra.size() == 1 ? "" : "s"));
  }
  const Diagram normal = normal_form(diagram);
  std::unique_ptr<DiagramModels> models(new DiagramModels(normal, choice));

  if (choice.standard_model) models->algebras_ = standard_algebras(normal, pruning);
  if (!choice.algebra.empty()) {
    models->algebras_ = {least_image(choice.algebra, 0, Slots(diagram), models->slots_).first};
  }
  for (const Algebra& algebra : models->algebras_) models->candidates_ += models->words_of(algebra);
  if (choice.max_dim > 0) {
    models->summands_ = summands_up_to(choice.max_dim);
    auto& from = models->candidates_from_;
    from[size] = 1;
    for (int i = size - 1; i >= 0; --i) {
      std::uint64_t here = 0;
      for (const Summand& summand : models->summands_) here += models->words_on(i, summand);
      from[i] = capped_product(here, from[i + 1]);
    }
    models->candidates_ = from[0];
  }
  if (models->candidates_ > most_candidates) {
    throw InputError(fmt::format(
        "the diagram has more choices of summands and asterisks than the limit of {}; choose fewer "
        "algebras, or fewer complex summands",
        most_candidates));
  }
  return models;
}

std::uint64_t DiagramModels::words_on(int index, const Summand& summand) const {
  if (summand.field != Field::complex) return 1;
  return std::uint64_t{1} << std::clamp(slots_.count[index] - 1, 0, 40);
}

std::uint64_t DiagramModels::words_of(const Algebra& algebra) const {
  std::uint64_t words = 1;
  for (int i = 0; i < slots_.size; ++i) words = capped_product(words, words_on(i, algebra[i]));
  return words;
}

std::uint64_t DiagramModels::examine(std::uint64_t begin, std::uint64_t end,
                                     const std::function<void(Model&&)>& visit) const {
  assert(begin < end && end <= candidates_);
  std::uint64_t models = 0;
  std::uint64_t start = 0;  // The number of the current algebra's first candidate.
  const auto go_through = [&](const Algebra& algebra) {
    const std::uint64_t stop = start + words_of(algebra);
    if (stop > begin && start < end) {
      models += examine_algebra(algebra, std::max(start, begin) - start,  //
                                std::min(stop, end) - start, visit);
    }
    start = stop;
  };
  for (const Algebra& algebra : algebras_) go_through(algebra);
  if (summands_.empty()) return models;

  // Find the algebra that holds `begin`, and count on from there.
  Algebra algebra(slots_.size);
  std::array<std::size_t, max_body> digits = {};
  std::uint64_t words = 1;
  for (int i = 0; i < slots_.size; ++i) {
    for (;; ++digits[i]) {
      algebra[i] = summands_[digits[i]];
      const std::uint64_t block = words * words_on(i, algebra[i]) * candidates_from_[i + 1];
      if (start + block > begin) break;
      start += block;
    }
    words *= words_on(i, algebra[i]);
  }
  while (start < end) {
    go_through(algebra);
    for (int i = slots_.size - 1; i >= 0; --i) {
      if (++digits[i] == summands_.size()) digits[i] = 0;
      algebra[i] = summands_[digits[i]];
      if (digits[i] != 0) break;
    }
  }
  return models;
}

std::optional<std::vector<const SlotMap*>> DiagramModels::stabiliser_if_least(
    const Algebra& algebra) const {
  if (const std::lock_guard lock(mutex_); symmetries_.empty()) {
    try {
      if (!too_symmetric_) symmetries_ = slot_maps(slots_, slots_);
    } catch (const InputError&) {
      too_symmetric_ = std::current_exception();
    }
    if (too_symmetric_) std::rethrow_exception(too_symmetric_);
  }
  if (!std::ranges::is_sorted(algebra.begin() + touched_indices(slots_), algebra.end(), {},
                              rank_of)) {
    return std::nullopt;
  }
  // The maps form a group, so reading each backwards gives the same images.
  std::vector<const SlotMap*> stabiliser;
  for (const SlotMap& map : symmetries_) {
    int i = 0;
    while (i < slots_.size && algebra[map.index[i]] == algebra[i]) ++i;
    if (i == slots_.size) {
      stabiliser.push_back(&map);
    } else if (rank_of(algebra[map.index[i]]) < rank_of(algebra[i])) {
      return std::nullopt;
    }
  }
  return stabiliser;
}

std::uint64_t DiagramModels::examine_algebra(const Algebra& algebra, std::uint64_t begin,
                                             std::uint64_t end,
                                             const std::function<void(Model&&)>& visit) const {
  std::optional<AnomalyFilter> anomalies;
  if (anomaly_free_ && !anomalies.emplace(slots_, algebra).is_possible()) return 0;
  std::optional<StandardFilter> standard;
  if (standard_model_) standard.emplace(slots_, algebra);

  const SlotSet complex = complex_slots(slots_, algebra);
  SlotSet free = complex;
  for (const SlotSet first : slots_.first) free &= ~first;

  std::optional<std::vector<const SlotMap*>> stabiliser;
  std::uint64_t models = 0;
  SlotSet asterisks = numbered_subset(free, begin);
  for (std::uint64_t number = begin; number < end;
       ++number, asterisks = (asterisks - free) & free) {
    if ((anomalies && !anomalies->passes(asterisks)) || (standard && !standard->passes(asterisks)))
      continue;
    if (!stabiliser) stabiliser = stabiliser_if_least(algebra);
    if (!stabiliser) return 0;
    const auto makes_smaller = [&](const SlotMap* map) {
      return slots_.least_conjugate(map->image(asterisks, complex)) < asterisks;
    };
    // One of them is the identity.
    if (stabiliser->size() > 1 && std::ranges::any_of(*stabiliser, makes_smaller)) continue;
    ++models;
    if (visit) visit(model_with(slots_, algebra, asterisks));
  }
  return models;
}

std::vector<Model> models_of(const Diagram& diagram, const ModelChoice& choice) {
  check_choice(choice);
  std::vector<Model> found;
  if (const auto models = DiagramModels::of(diagram, choice)) {
    models->examine(0, models->candidates(),
                    [&](Model&& model) { found.push_back(std::move(model)); });
  }
  return found;
}

bool has_standard_model(const Diagram& diagram) {
  constexpr std::uint64_t step = 1024;
  const auto models = DiagramModels::of(diagram, {.standard_model = true});
  for (std::uint64_t k = 0; models && k < models->candidates(); k += step) {
    if (models->examine(k, std::min(k + step, models->candidates()), nullptr) > 0) return true;
  }
  return false;
}

Model normal_form(const Model& model) {
  const auto& multiplets = model.multiplets();
  const auto refuse = [](const std::string& cause) {
    throw InputError("only the model of a diagram has a normal form, and " + cause);
  };
  std::vector<std::vector<int>> neighbours(multiplets.size());
  for (const Mass& mass : model.masses()) {
    const Multiplet& a = multiplets[mass.from];
    const Multiplet& b = multiplets[mass.to];
    if (mass.majorana || (a.row != b.row && a.column != b.column)) {
      refuse(to_string(mass, model) + " is no arrow");
    }
    neighbours[mass.from].push_back(mass.to);
    neighbours[mass.to].push_back(mass.from);
  }

  std::vector<Component> components;
  std::vector<const Multiplet*> in_order;
  const auto cell_of = [&](int k) {
    in_order.push_back(&multiplets[k]);
    return Cell{multiplets[k].row.index, multiplets[k].column.index};
  };
  for (int k = 0; k < std::ssize(multiplets); ++k) {
    const std::vector<int>& others = neighbours[k];
    if (multiplets[k].copies > 1) refuse(multiplets[k].name + " has copies");
    if (others.empty()) refuse(multiplets[k].name + " has no mass");
    if (others.size() == 1 && (others[0] < k || neighbours[others[0]].size() > 1)) continue;
    components.push_back({cell_of(k), multiplets[k].chirality, {}});
    for (const int far : others) {
      if (neighbours[far].size() > 1) refuse("masses form a chain at " + multiplets[far].name);
      components.back().far_ends.push_back(cell_of(far));
    }
  }

  const Diagram diagram(int(model.algebra().size()), model.ko(), std::move(components));
  const Slots written(diagram);
  SlotSet asterisks = 0;
  for (std::size_t k = 0; k < in_order.size(); ++k) {
    if (in_order[k]->row.conjugate) asterisks |= slot_bit(written.ends[k].row_slot);
    if (in_order[k]->column.conjugate) asterisks |= slot_bit(written.ends[k].column_slot);
  }
  const Slots normal(normal_form(diagram));
  const auto [algebra, word] = least_image(model.algebra(), asterisks, written, normal);
  return model_with(normal, algebra, word);
}

}  // namespace krajewski
