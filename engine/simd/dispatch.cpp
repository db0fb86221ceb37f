#include "engine/simd/dispatch.hpp"

#include <krajewski/diagram.hpp>

#include "engine/simd/kernels.hpp"

#include <fmt/format.h>
#include <hwy/detect_targets.h>
#include <sys/auxv.h>

#include <array>
#include <atomic>
#include <cstdlib>

namespace krajewski {
namespace {

struct Version {
  std::string_view name;
  InstructionSet set;
};

#if HWY_ARCH_X86
/// QEMU 7.2, which runs x86 containers on other processors, ignores the indices of a gather if they
/// are in ymm4. The search would lose diagrams there, so such a machine gets the scalar code.
[[gnu::noinline]] bool gathers_correctly() {
  const std::array<int, 8> reversed{7, 6, 5, 4, 3, 2, 1, 0};
  int first = -1;
  asm volatile(
      "vmovdqu %1, %%ymm4\n"
      "vpcmpeqd %%ymm1, %%ymm1, %%ymm1\n"
      "vpgatherdd %%ymm1, (%2, %%ymm4, 4), %%ymm0\n"
      "vmovd %%xmm0, %0\n"
      "vzeroupper"
      : "=r"(first)
      : "m"(reversed), "r"(reversed.data())
      : "xmm0", "xmm1", "xmm4");
  return first == 0;
}
#endif

// Each needs the features with which Highway compiles it.
std::vector<Version> detect() {
  std::vector<Version> found{{"scalar", InstructionSet::scalar}};
#if HWY_ARCH_X86
  __builtin_cpu_init();
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma") &&
                        __builtin_cpu_supports("aes") && __builtin_cpu_supports("pclmul") &&
                        gathers_correctly();
  const bool has_avx512 = has_avx2 && __builtin_cpu_supports("avx512f") &&
                          __builtin_cpu_supports("avx512cd") &&
                          __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (has_avx2 && (HWY_TARGETS & HWY_AVX2) != 0) found.push_back({"avx2", InstructionSet::avx2});
  if (has_avx512 && (HWY_TARGETS & HWY_AVX3) != 0) {
    found.push_back({"avx512", InstructionSet::avx512});
  }
#elif HWY_ARCH_ARM_A64
  const bool has_neon = (getauxval(AT_HWCAP) & HWCAP_AES) != 0;
  if (has_neon && (HWY_TARGETS & HWY_NEON) != 0) found.push_back({"neon", InstructionSet::neon});
#endif
  return found;
}

const std::vector<Version>& available() {
  static const std::vector<Version> versions = detect();
  return versions;
}

const Version* version_named(std::string_view name) {
  std::string names;
  for (const Version& version : available()) {
    if (version.name == name) return &version;
    names += names.empty() ? "" : ", ";
    names += version.name;
  }
  throw InputError(fmt::format("KRAJEWSKI_SIMD is '{}', but this machine runs {}", name, names));
}

std::atomic<const Version*> forced = nullptr;

const Version& chosen() {
  if (const Version* version = forced.load(std::memory_order_relaxed)) return *version;
  static const Version* const from_environment = [] {
    const char* name = std::getenv("KRAJEWSKI_SIMD");
    return version_named(name != nullptr && *name != '\0' ? name : available().back().name);
  }();
  return *from_environment;
}

}  // namespace

std::vector<std::string> vector_versions() {
  std::vector<std::string> names;
  for (const Version& version : available()) names.emplace_back(version.name);
  return names;
}

std::string vector_version() {
  return std::string(chosen().name);
}

InstructionSet instruction_set() {
  return chosen().set;
}

void force_vector_version(std::string_view name) {
  forced = version_named(name);
}

}  // namespace krajewski
