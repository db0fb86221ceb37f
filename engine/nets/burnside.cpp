// Burnside's lemma: the classes number the mean, over the group, of the diagrams that an element
// fixes. Such a diagram is constant on each cycle of arrows. A cycle of length l and its
// antiparallel cycle exclude each other, so the two contribute 1 + 2 x^l + 2 x^2l + ... = (1 + x^l)
// / (1 - x^l). A cycle that holds its own antiparallel arrows stays empty.
#include "engine/nets/burnside.hpp"

#include "canon/classes/code.hpp"
#include "engine/nets/main_net.hpp"

#include <gmpxx.h>

#include <bitset>
#include <cassert>

namespace krajewski {
namespace {

using Series = std::vector<mpz_class>;

class BurnsideSum {
 public:
  explicit BurnsideSum(const Nets& nets)
      : size_(nets.size), arrows_(single_arrows(nets.size, nets.ko)), sum_(nets.max_level + 1) {
    add_cycle_types(0, size_, 0, mpz_class::factorial(size_));
  }

  const Series& sum() const { return sum_; }

 private:
  /// Completes the permutation with cycles no longer than `longest`, of which length it has
  /// `repeats` already. `elements` is n! over the order of the centraliser so far.
  void add_cycle_types(int first, int longest, int repeats, const mpz_class& elements) {
    if (first == size_) {
      for (const bool reverse : {false, true}) {
        element_.reverse = reverse;
        const Series fixed = fixed_diagrams();
        for (std::size_t level = 0; level < sum_.size(); ++level) {
          sum_[level] += elements * fixed[level];
        }
      }
      return;
    }
    for (int length = std::min(longest, size_ - first); length >= 1; --length) {
      for (int k = 0; k < length; ++k) element_.image[first + k] = first + (k + 1) % length;
      const int count = length == longest ? repeats + 1 : 1;
      add_cycle_types(first + length, length, count, elements / (length * count));
    }
  }

  Series fixed_diagrams() const {
    const int top = int(sum_.size()) - 1;
    Series series(sum_.size());
    series[0] = 1;
    std::bitset<arrow_numbers> seen;
    for (const FlatArrow start : arrows_) {
      int length = 0;
      FlatArrow a = start;
      for (; !seen[arrow_number(a)]; ++length) {
        seen[arrow_number(a)] = seen[arrow_number(opposite(a))] = true;
        a = {element_.image[a.row], element_.image[a.near], element_.image[a.far], 0};
        if (element_.reverse) a = opposite(a);
      }
      if (length == 0 || a != start) continue;
      for (int level = top; level >= length; --level) series[level] += series[level - length];
      for (int level = length; level <= top; ++level) series[level] += series[level - length];
    }
    return series;
  }

  int size_;
  std::vector<FlatArrow> arrows_;
  Relabelling element_{};
  Series sum_;
};

}  // namespace

std::vector<BigCount> main_net_sizes(const Nets& nets) {
  const BurnsideSum burnside(nets);
  const mpz_class group_order = 2 * mpz_class(mpz_class::factorial(nets.size));
  std::vector<BigCount> sizes;
  for (const mpz_class& sum : burnside.sum()) {
    assert(sum % group_order == 0);
    const mpz_class classes = sum / group_order;
    sizes.push_back({classes.get_str(), classes.get_d()});
  }
  return sizes;
}

}  // namespace krajewski
