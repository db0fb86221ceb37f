#include "engine/search/algebra/elimination.hpp"

#include "engine/simd/dispatch.hpp"

#include <cstring>

namespace krajewski::search {
namespace {

__extension__ using Wider = __int128;
using Rows = std::int64_t[max_body][max_body];

/// Fraction-free exchange: in y = Mx, solves row `row` for the unknown of `column`.
void exchange(Rows& rows, int size, int row, int column, std::int64_t scale) {
  const std::int64_t pivot = rows[row][column];
  for (int other = 0; other < size; ++other) {
    if (other == row) continue;
    const std::int64_t factor = rows[other][column];
    for (int k = 0; k < size; ++k) {
      const std::int64_t multiple = rows[other][k] * pivot - factor * rows[row][k];
      assert(multiple % scale == 0);
      rows[other][k] = multiple / scale;
    }
    rows[other][column] = factor;
  }
  for (int k = 0; k < size; ++k) rows[row][k] = -rows[row][k];
  rows[row][column] = scale;
}

}  // namespace

void SmallMatrix::set(const SmallMatrix& other) {
  stride = other.stride;
  size = other.size;
  ko = other.ko;
  for (int start = 0; start < stride * size; start += 64)
    std::memcpy(entries + start, other.entries + start, 128);
}

void SmallMatrix::set(const Partial& partial, ArrowSet kept) {
  size = partial.size;
  stride = size <= 8 ? 8 : max_body;
  ko = partial.ko;
  // In pieces, because one long fill becomes a string instruction that is slow to start.
  for (int start = 0; start < stride * size; start += 64) {
    std::memset(entries + start, 0, 64);
    std::memset(entries + start + 32, 0, 64);
  }
  unsigned seen = 0;
  for (; kept != 0; kept &= kept - 1) {
    const Piece arrow = partial.arrows[std::countr_zero(kept)];
    const bool has_centre = (seen >> arrow.component() & 1) != 0;
    seen |= 1U << arrow.component();
    add(arrow.row, arrow.near, has_centre ? 0 : arrow.chirality());
    add(arrow.row, arrow.far, -arrow.chirality());
  }
}

void eliminate(const SmallMatrix& matrix, WideTableau& result) {
  const int size = matrix.size;
  Rows rows;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) rows[row][column] = matrix.at(row, column);
  }
  std::array<int, max_body> column_of{};
  unsigned solved = 0;
  result.scale = 1;
  result.corank = 0;
  result.dependent = 0;
  for (int row = 0; row < size; ++row) {
    int column = 0;
    while (column < size && ((solved >> column & 1) != 0 || rows[row][column] == 0)) ++column;
    if (column == size) {
      ++result.corank;
      result.dependent |= 1U << row;
      column_of[row] = row;
      continue;
    }
    const std::int64_t pivot = rows[row][column];
    exchange(rows, size, row, column, result.scale);
    result.scale = pivot;
    column_of[row] = column;
    solved |= 1U << column;
  }
  // The matrix is symmetric or antisymmetric, so the solved columns are the independent rows.
  assert((solved ^ result.dependent) == (1U << size) - 1);
  for (int row = 0; row < size; ++row) {
    std::int64_t* const out = result.rows[column_of[row]];
    for (int k = 0; k < max_body; ++k) {
      out[k] = (solved >> k & 1) != 0 ? rows[row][column_of[k]] : 0;
    }
    if ((solved >> row & 1) == 0) out[row] = -result.scale;
  }
}

// The piece adds its chirality times pq' + qp' (or pq' - qp'), with p the unit vector of its row
// and q = near - far. docs/completeness.md derives both tests.
bool becomes_regular(const WideTableau& tableau, Piece piece, bool component_is_present) {
  const auto along_q = [&](const std::int64_t* vector) {
    return (component_is_present ? 0 : vector[piece.near]) - vector[piece.far];
  };
  const int first = std::countr_zero(tableau.dependent);
  const Wider p = tableau.rows[first][piece.row];
  const Wider q = along_q(tableau.rows[first]);
  if (tableau.corank == 2) {
    const std::int64_t* second = tableau.rows[std::bit_width(tableau.dependent) - 1];
    return p * along_q(second) != q * second[piece.row];
  }
  const std::int64_t pp = tableau.inverse_row(piece.row)[piece.row];
  const std::int64_t pq = along_q(tableau.inverse_row(piece.row));
  const std::int64_t qq = (component_is_present ? 0 : along_q(tableau.inverse_row(piece.near))) -
                          along_q(tableau.inverse_row(piece.far));
  return 2 * p * q * (piece.chirality() * tableau.scale + pq) != q * q * pp + p * p * qq;
}

Elimination::Elimination() : use_vectors_(use_vector_code()) {}

void Elimination::run_together(std::span<Elimination> batch) {
  assert(batch.size() <= largest_batch);
  std::array<NarrowWork, largest_batch> work;
  for (std::size_t k = 0; k < batch.size(); ++k)
    work[k] = {&batch[k].matrix, &batch[k].narrow_, false};
  if (!batch.empty() && batch[0].use_vectors_) eliminate_narrow({work.data(), batch.size()});
  for (std::size_t k = 0; k < batch.size(); ++k) {
    batch[k].is_narrow_ = work[k].fits;
    if (!work[k].fits) eliminate(batch[k].matrix, batch[k].wide_);
  }
}

void Elimination::mark_regular(const PieceList& list, const Presence& present, std::uint8_t mark,
                               std::uint8_t* verdicts) const {
  assert(corank() == 1 || corank() == 2);
  if (is_narrow_) return mark_regular_narrow(narrow_, matrix.size, list, present, mark, verdicts);
  for (int k = 0; k < list.size(); ++k) {
    if (becomes_regular(wide_, list[k], present[list[k].component()] != 0)) verdicts[k] |= mark;
  }
}

}  // namespace krajewski::search
