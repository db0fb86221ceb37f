// Every move acts within one summand and the determinant is their product, so a direct sum is
// irreducible exactly if each summand is.
#include "engine/search/verify/direct_sums.hpp"

#include "canon/classes/normal_form.hpp"
#include "canon/diagram/writing.hpp"
#include "engine/run/control.hpp"
#include "engine/run/problem.hpp"

namespace krajewski {
namespace {

Flat direct_sum(const Diagram& first, const Diagram& second) {
  Flat sum = flatten(first);
  sum.size += second.size();
  const Flat rest = flatten(second);
  for (FlatArrow arrow : rest.arrows()) {
    for (std::uint8_t* index : {&arrow.row, &arrow.near, &arrow.far}) *index += first.size();
    sum.push(arrow);
  }
  return sum;
}

}  // namespace

DiagramList direct_sums(const Search& search, const RunOptions& options) {
  DiagramList sums = list_for(search);
  // A summand needs an arrow for each two indices, and in KO-dimension 6 an even size.
  const bool is_odd = search.ko == Ko::six && search.size % 2 == 1;
  if (search.connected || is_odd || 2 * sums.max_level() < search.size) return sums;
  const RunControl control(options);
  const auto list_of = [&](int size, bool connected) {
    Search smaller = search;
    smaller.size = size;
    smaller.connected = connected;
    return collect(smaller, options);
  };
  // The smallest connected summand comes first. Each summand may be reversed on its own.
  for (int size = 1; 2 * size <= search.size; ++size) {
    const std::vector<Diagram> firsts = list_of(size, true);
    if (firsts.empty()) continue;
    for (const Diagram& rest : list_of(search.size - size, false)) {
      control.throw_if_cancelled();
      for (const Diagram& first : firsts) {
        if (first.level() + rest.level() > sums.max_level()) continue;
        sums.add(find_normal_form(direct_sum(first, rest)).code, Label::i);
        sums.add(find_normal_form(direct_sum(reversed(first), rest)).code, Label::i);
      }
    }
  }
  sums.sort();
  return sums;
}

}  // namespace krajewski
