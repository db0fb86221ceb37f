// The instruction sets for which Highway compiles the kernels of the search, once each. Its
// one-lane fallback has no byte shuffles and never runs: the scalar reference takes its place.
#pragma once

#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
