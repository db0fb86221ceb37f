#include "engine/rules/label/reason.hpp"

#include "engine/rules/label/descent.hpp"

#include <algorithm>
#include <numeric>

namespace krajewski {
namespace {

/// Eliminates without fractions, up to the first column that depends on those before it. Each
/// entry stays a minor of the matrix, which is singular and that of a diagram.
std::vector<std::int64_t> kernel_vector(Matrix rows) {
  __extension__ using Wide = __int128;
  std::int64_t previous = 1;
  std::size_t column = 0;
  for (;; ++column) {
    const auto top = rows.begin() + std::ptrdiff_t(column);
    const auto found =
        std::find_if(top, rows.end(), [&](const auto& row) { return row[column] != 0; });
    if (found == rows.end()) break;
    std::iter_swap(top, found);
    const std::int64_t pivot = (*top)[column];
    for (auto& row : rows) {
      for (std::size_t k = column + 1; k < rows.size() && &row != &*top; ++k) {
        row[k] = std::int64_t((Wide(row[k]) * pivot - Wide(row[column]) * (*top)[k]) / previous);
      }
    }
    previous = pivot;
  }
  std::vector<std::int64_t> kernel(rows.size());
  for (std::size_t k = 0; k < column; ++k) kernel[k] = -rows[k][column];
  kernel[column] = previous;
  std::int64_t divisor = 0;
  for (const std::int64_t entry : kernel) divisor = std::gcd(divisor, entry);
  if (*std::ranges::find_if(kernel, [](std::int64_t entry) { return entry != 0; }) < 0)
    divisor = -divisor;
  for (std::int64_t& entry : kernel) entry /= divisor;
  return kernel;
}

/// A reduction of a reducible diagram whose result is not labelled 0. Erasures come first, since
/// a clip is wasted if one of its arrows is erased later.
Move step_down(const Diagram& diagram, CornerRule rule, Descent& descent) {
  const auto is_regular_move = [](const Move& move) { return is_regular(move.result); };
  const auto is_reducible_move = [&](const Move& move) {
    return descent.is_reducible(move.result);
  };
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

Reason explain(const Diagram& diagram, CornerRule rule) {
  Descent descent(rule);
  std::vector<Move> chain;
  const auto last = [&]() -> const Diagram& {
    return chain.empty() ? diagram : chain.back().result;
  };
  const auto goes_on = [&] {
    return (!chain.empty() && !is_regular(last())) || descent.is_reducible(last());
  };
  while (goes_on()) chain.push_back(step_down(last(), rule, descent));
  if (!chain.empty()) return {.label = Label::r, .moves = std::move(chain)};
  if (is_regular(diagram)) return {.label = Label::i, .moves = reductions(diagram, rule)};
  return {.label = Label::zero, .kernel = kernel_vector(multiplicity_matrix(diagram))};
}

}  // namespace krajewski
