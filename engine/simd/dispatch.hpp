// Chooses the vector code at run time. KRAJEWSKI_SIMD in the environment forces a version.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace krajewski {

enum class InstructionSet { scalar, neon, avx2, avx512 };

/// The versions that this machine can run: "scalar" first, the best last.
std::vector<std::string> vector_versions();

/// The version in use. Throws InputError if KRAJEWSKI_SIMD names one that cannot run here.
std::string vector_version();

/// The same, for choosing a kernel.
InstructionSet instruction_set();

/// False if the scalar reference is to run.
inline bool use_vector_code() {
  return instruction_set() != InstructionSet::scalar;
}

/// Overrides the environment, for tests and benchmarks. Must not run beside an enumeration.
void force_vector_version(std::string_view name);

}  // namespace krajewski
