// For files that Highway compiles once for each instruction set. Include it before Highway.
#pragma once

#include "engine/simd/dispatch.hpp"

#include <array>

// Exactly the versions that dispatch.cpp chooses from, in every release of Highway. Left to itself
// it compiles many more, and drops all that lie below what a flag such as -march=native promises.
#define HWY_DISABLED_TARGETS (~(HWY_SCALAR | HWY_NEON | HWY_AVX2 | HWY_AVX3))
// It needs a baseline, and the one-lane version is the quickest to compile. That has no byte
// shuffles and never runs: the scalar reference takes its place.
#define HWY_BASELINE_TARGETS HWY_SCALAR
#define HWY_BROKEN_EMU128 1

/// The version of a kernel for the instruction set in use. It stands in for HWY_DYNAMIC_DISPATCH,
/// whose library spends milliseconds on a timer whenever a program starts.
#define KRAJEWSKI_KERNEL(name)    \
  ::krajewski::kernel_in_use(     \
      &HWY_STATIC_DISPATCH(name), \
      {nullptr, HWY_CHOOSE_NEON(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name)})

namespace krajewski {

/// `versions` are in the order of InstructionSet.
template <class Kernel>
Kernel* kernel_in_use(Kernel* baseline, const std::array<Kernel*, 4>& versions) {
  Kernel* const version = versions[std::size_t(instruction_set())];
  return version != nullptr ? version : baseline;
}

}  // namespace krajewski
