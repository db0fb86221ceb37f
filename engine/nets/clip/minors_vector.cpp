// Laplace's expansion, row by row over the sets of columns. It needs no division and no pivot, so
// all lanes take the same steps. Highway compiles this file once for each instruction set.
#include "engine/nets/clip/minors.hpp"

#include "engine/simd/kernels.hpp"

#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/nets/clip/minors_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace krajewski::HWY_NAMESPACE {
namespace {

#if HWY_TARGET == HWY_SCALAR
void test_any_body(const Flat&, EndSelections&) {}
#else
namespace hn = hwy::HWY_NAMESPACE;
using Lanes = hn::CappedTag<std::uint16_t, 32>;
using Vector = hn::Vec<Lanes>;

/// minors[columns] is the minor of those columns and as many rows from the top.
template <int Size>
HWY_INLINE Vector determinants(const Vector* matrix) {
  Vector minors[1U << Size];
  minors[0] = hn::Set(Lanes(), 1);
#if !HWY_COMPILER_CLANG  // It would take half a minute to compile.
#pragma GCC unroll 64
#endif
  for (unsigned columns = 1; columns < 1U << Size; ++columns) {
    const Vector* row = matrix + (__builtin_popcount(columns) - 1) * Size;
    Vector sum = hn::Zero(Lanes());
#pragma GCC unroll 16
    for (int column = 0; column < Size; ++column) {
      if ((columns >> column & 1) == 0) continue;
      sum = hn::Sub(hn::Mul(row[column], minors[columns ^ 1U << column]), sum);
    }
    minors[columns] = sum;
  }
  return minors[(1U << Size) - 1];
}

template <int Size>
void test_body(const Flat& main, EndSelections& selections) {
  if constexpr (Size < largest_vector_body) {
    if (main.size > Size) return test_body<Size + 1>(main, selections);
  }
  const Lanes lanes;
  const Vector one = hn::Set(lanes, 1);
  for (std::size_t at = 0; at < selections.count; at += hn::Lanes(lanes)) {
    Vector mu[Size][Size];
    for (auto& row : mu) {
      for (Vector& entry : row) entry = hn::Zero(lanes);
    }
    Vector tails = hn::Load(lanes, &selections.tails[at]);
    Vector heads = hn::Load(lanes, &selections.heads[at]);
    for (const FlatArrow a : main.arrows()) {
      mu[a.row][a.near] = hn::Add(mu[a.row][a.near], hn::And(tails, one));
      mu[a.row][a.far] = hn::Sub(mu[a.row][a.far], hn::And(heads, one));
      tails = hn::ShiftRight<1>(tails);
      heads = hn::ShiftRight<1>(heads);
    }
    Vector matrix[Size * Size];
    for (int i = 0; i < Size; ++i) {
      for (int j = 0; j < Size; ++j) {
        matrix[i * Size + j] =
            main.ko == Ko::six ? hn::Sub(mu[i][j], mu[j][i]) : hn::Add(mu[i][j], mu[j][i]);
      }
    }
    hn::Store(determinants<Size>(matrix), lanes, &selections.regular[at]);
  }
}

void test_any_body(const Flat& main, EndSelections& selections) {
  test_body<1>(main, selections);
}
#endif

}  // namespace
}  // namespace krajewski::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace krajewski {

void test_selections_modulo(const Flat& main, EndSelections& selections) {
  KRAJEWSKI_KERNEL(test_any_body)(main, selections);
}

}  // namespace krajewski
#endif
