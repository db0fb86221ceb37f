#include "engine/search/nodes/loads.hpp"

#include "engine/simd/dispatch.hpp"

#include <mutex>

namespace krajewski::search {
namespace {

/// For each bit of a position in a block of 64, the positions that lack it.
constexpr std::uint64_t lacks_bit[] = {0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
                                       0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};

/// The plain reference of add_load_by_vectors.
bool add_load(const LoadStep& step, std::span<const std::int8_t> before, std::int8_t* after) {
  for (std::size_t k = 0; k < before.size(); ++k) {
    const auto value = [&](LoadStep::CellValues cell) { return cell.row[k] + cell.column[k]; };
    const int centre = value(step.centre);
    const int far_end = value(step.far_end);
    const auto load = [&](int sum, int least, std::size_t arrows) {
      if (arrows == 0 || (arrows == 1 && step.is_pending)) return sum;
      return std::max(sum - least, std::min(sum, centre));
    };
    int sum = 0;
    int least = 2;
    for (const LoadStep::CellValues older : step.older_far_ends) {
      sum += value(older);
      least = std::min(least, value(older));
    }
    const std::size_t arrows = step.older_far_ends.size();
    const int growth =
        load(sum + far_end, std::min(least, far_end), arrows + 1) - load(sum, least, arrows);
    after[k] = std::min(centre, far_end) < 0
                   ? Slack::unbounded
                   : std::int8_t(std::min<int>(before[k] - growth, Slack::unbounded));
    if (after[k] < 0 && step.stops_at_overload) return false;
  }
  return true;
}

void mark_below(std::span<const std::int8_t> slack, std::int8_t limit,
                std::vector<std::uint64_t>& marks) {
  marks.resize(slack.size() / SignedSets::block);
  if (use_vector_code()) return mark_below_by_vectors(slack, limit, marks.data());
  std::ranges::fill(marks, 0);
  for (std::size_t k = 0; k < slack.size(); ++k) {
    marks[k / 64] |= std::uint64_t(slack[k] < limit) << k % 64;
  }
}

/// Hands each plain set's mark to its subsets: first within each word, then between words.
void mark_subsets(std::span<std::uint64_t> marks) {
  for (std::uint64_t& word : marks) {
    for (int bit = 0; bit < 6; ++bit) word |= word >> (1 << bit) & lacks_bit[bit];
  }
  for (std::size_t bit = 1; bit < marks.size(); bit *= 2) {
    for (std::size_t word = bit; word < marks.size(); word = (word + 1) | bit) {
      marks[word - bit] |= marks[word];
    }
  }
}

/// For each index, the union of the marked plain sets that lack it.
std::array<unsigned, max_body> unions_without(std::span<const std::uint64_t> marks, int size) {
  // An index below 6 is a bit of a set's place in its word, and a higher one of the word's number.
  constexpr int low = 6;
  // Joins the words whose numbers lack the bits of `high`, and keeps the sets in `places`.
  const auto union_of = [&](unsigned high, std::uint64_t places) {
    std::uint64_t sets = 0;
    unsigned numbers = 0;
    for (unsigned number = 0; number < marks.size(); number = ((number | high) + 1) & ~high) {
      sets |= marks[number];
      numbers |= number & -unsigned((marks[number] & places) != 0);
    }
    unsigned indices = numbers << low;
    for (int bit = 0; bit < low; ++bit) {
      indices |= unsigned((sets & places & ~lacks_bit[bit]) != 0) << bit;
    }
    return indices;
  };
  std::array<unsigned, max_body> unions;  // NOLINT: only the part in use is read.
  for (int index = 0; index < size; ++index) {
    unions[index] =
        index < low ? union_of(0, lacks_bit[index]) : union_of(1U << (index - low), ~0ULL);
  }
  return unions;
}

}  // namespace

const SignedSets& SignedSets::all_plain(int size) {
  static std::array<SignedSets, max_body + 1> tables;
  static std::array<std::once_flag, max_body + 1> made;
  std::call_once(made[size], [&] {
    tables[size].families_ = {{{0, 0}, std::uint16_t((1U << size) - 1)}};
    tables[size].set(size);
  });
  return tables[size];
}

// No cell is negative exactly if each index that shares a cell with a minus is a plus.
void SignedSets::set_for(const Partial& partial) {
  std::array<unsigned, max_body> neighbours{};
  for (const Piece arrow : std::span(partial.arrows.data(), partial.level)) {
    neighbours[arrow.row] |= 1U << arrow.near | 1U << arrow.far;
    neighbours[arrow.near] |= 1U << arrow.row;
    neighbours[arrow.far] |= 1U << arrow.row;
  }
  families_ = {{{0, 0}, std::uint16_t((1U << partial.size) - 1)}};
  for (int index = 0; index < partial.size; ++index) {
    if ((neighbours[index] >> index & 1) != 0) continue;
    for (std::size_t k = 0, end = families_.size(); k < end; ++k) {
      const auto [least, free] = families_[k];
      if ((free >> index & 1) == 0) continue;
      families_.push_back({{std::uint16_t(least.plus | neighbours[index]),
                            std::uint16_t(least.minus | 1U << index)},
                           std::uint16_t(free & ~neighbours[index] & ~(1U << index))});
    }
  }
  families_.erase(families_.begin());
  std::ranges::sort(families_, std::greater(), [](const Family& family) {
    return count_bits(family.free) << max_body | family.least.minus;
  });
  set(partial.size);
}

// A family of 2^f sets starts at a multiple of 2^f, so the low bits of a position are its pluses.
void SignedSets::set(int size) {
  int total = 0;
  family_ends_ = {};
  for (const Family& family : families_) {
    const int free = count_bits(family.free);
    assert(total % (1 << free) == 0 && (family.least.plus & family.least.minus) == 0);
    total += 1 << free;
    std::fill_n(family_ends_.begin(), std::min(free, block_bits), total);
  }
  const int padded = (total + block - 1) / block * block;
  sets_.assign(padded, {});
  SignedSet* const sets = sets_.data();
  SignedSet* next = sets;
  for (const auto [least, free] : families_) {
    unsigned more = 0;
    do {
      *next++ = {std::uint16_t(least.plus | more), least.minus};
      more = (more - free) & free;
    } while (more != 0);
  }
  values_.assign((size + 1) * stride(), 0);
  std::int8_t* const sums = &values_[size * stride()];
  for (int index = 0; index < size; ++index) {
    std::int8_t* const values = &values_[index * stride()];
    const auto bit = std::uint16_t(1U << index);
    for (int k = 0; k < padded; ++k) {
      values[k] = std::int8_t(int((sets[k].plus & bit) != 0) - int((sets[k].minus & bit) != 0));
    }
    for (int k = 0; k < padded; ++k) sums[k] = std::int8_t(sums[k] + values[k]);
  }
}

std::uint64_t SignedSets::without_subsets(std::uint64_t marks, int first_position) const {
  std::uint64_t subsets = 0;
  for (int bit = 0; bit < block_bits && family_ends_[bit] > first_position; ++bit) {
    const int beyond = std::max(first_position + block - family_ends_[bit], 0);
    subsets |= marks >> (1 << bit) & lacks_bit[bit] & ~std::uint64_t{0} >> beyond;
  }
  return marks & ~subsets;
}

void Slack::set(const SignedSets& sets, const Partial& partial, bool is_pending) {
  sets_ = &sets;
  slack_.resize(sets.count());
  const int meetings = partial.ko == Ko::six ? 1 : 2;
  std::transform(sets.values(partial.size), sets.values(partial.size) + sets.count(),
                 slack_.begin(), [=](std::int8_t sum) { return std::int8_t(meetings * sum); });
  for (int arrow = 0; arrow < partial.level; ++arrow) {
    add_arrow(*this, partial, arrow, is_pending && arrow + 1 == partial.level, false);
  }
}

void Slack::set_from(const Slack& parent, const Partial& child, bool is_pending) {
  add_arrow(parent, child, child.level - 1, is_pending, false);
}

bool Slack::fits_after(const Slack& parent, const Partial& child, bool is_pending) {
  return add_arrow(parent, child, child.level - 1, is_pending, true);
}

bool Slack::add_arrow(const Slack& before, const Partial& partial, int arrow, bool is_pending,
                      bool stops_at_overload) {
  sets_ = before.sets_;
  slack_.resize(before.slack_.size());
  const auto cell = [&](int row, int column) {
    return LoadStep::CellValues{sets_->values(row), sets_->values(column)};
  };
  const Piece piece = partial.arrows[arrow];
  std::array<LoadStep::CellValues, max_arrows> older;  // NOLINT: only the part in use is read.
  std::size_t count = 0;
  const ArrowSet earlier = (ArrowSet{1} << arrow) - 1;
  for (ArrowSet rest = partial.members[piece.component()] & earlier; rest != 0; rest &= rest - 1) {
    const Piece other = partial.arrows[std::countr_zero(rest)];
    older[count++] = cell(other.row, other.far);
  }
  assert(!is_pending || count <= 1);
  const LoadStep step{cell(piece.row, piece.near),
                      cell(piece.row, piece.far),
                      {older.data(), count},
                      is_pending,
                      stops_at_overload};
  return (use_vector_code() ? add_load_by_vectors : add_load)(step, before.slack_, slack_.data());
}

void Slack::find_overloaded(std::vector<SignedSet>& found) {
  found.clear();
  mark_below(slack_, 0, marks_);
  for (int word = 0; word < std::ssize(marks_); ++word) {
    if (marks_[word] == 0) continue;
    const int first = word * SignedSets::block;
    for (auto rest = sets_->without_subsets(marks_[word], first); rest != 0; rest &= rest - 1) {
      found.push_back((*sets_)[first + std::countr_zero(rest)]);
    }
  }
}

TightSets::View TightSets::view() const {
  static constexpr std::array<std::uint64_t, (1 << max_body) / 64> none{};
  if (full_.empty()) return {none.data(), none.data(), barred_ends_.data()};
  return {full_.data(), tight_.data(), barred_ends_.data()};
}

void TightSets::set(const Slack& slack, const Partial& partial, int components) {
  mark_below(slack.values(), 1, full_);
  mark_below(slack.values(), 2, tight_);
  if (1 << partial.size < SignedSets::block) {
    // The empty sets that fill the table up are no supersets of anything.
    const std::uint64_t real = (std::uint64_t{1} << (1 << partial.size)) - 1;
    full_[0] &= real;
    tight_[0] &= real;
  }
  bar_second_arrows(partial, components);
  mark_subsets(full_);
  mark_subsets(tight_);
}

// The cases are those under `loads` in docs/completeness.md. `full_` still marks just the sets with
// no slack.
void TightSets::bar_second_arrows(const Partial& partial, int components) {
  const auto without = unions_without(full_, partial.size);
  const auto all_if = [](unsigned set, int index) { return 0U - (set >> index & 1); };
  for (int component = 0; component < partial.components; ++component) {
    const unsigned is_tested = 0U - unsigned(component < components && partial.is_lone(component));
    const Piece first = partial.first(component);
    for (const Piece arrow : {first, first.flipped()}) {
      const unsigned by_centre = without[arrow.near];
      const unsigned by_far_end = without[arrow.far];
      const int straight = component | (arrow.tag & Piece::enters);
      const int turned = straight ^ Piece::turned ^ (partial.ko == Ko::six ? Piece::enters : 0);
      const unsigned at_centre = all_if(by_centre, arrow.far);
      const unsigned at_far_end = all_if(by_far_end, arrow.near);
      const unsigned in_row = all_if(by_far_end, arrow.row) * View::has(full_.data(), by_far_end);
      barred_ends_[straight] =
          is_tested & (at_centre | (at_far_end & in_row) | by_centre | by_far_end);
      barred_ends_[turned] = is_tested & (at_centre | at_far_end | without[arrow.row]);
    }
  }
}

}  // namespace krajewski::search
