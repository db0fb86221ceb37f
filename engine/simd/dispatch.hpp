// Chooses the vector code at run time. KRAJEWSKI_SIMD in the environment forces a version.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace krajewski {

/// The versions that this machine can run: "scalar" first, the best last.
std::vector<std::string> vector_versions();

/// The version in use. Throws InputError if KRAJEWSKI_SIMD names one that cannot run here.
std::string vector_version();

/// False if the scalar reference is to run. If true, Highway's dynamic dispatch picks
/// vector_version(). Call it before dispatching.
bool use_vector_code();

/// Overrides the environment, for tests and benchmarks. Must not run beside an enumeration.
void force_vector_version(std::string_view name);

}  // namespace krajewski
