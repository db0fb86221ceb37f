#include "engine/simd/dispatch.hpp"

#include <krajewski/diagram.hpp>

#include <fmt/core.h>
#include <hwy/targets.h>

#include <atomic>
#include <cstdlib>

namespace krajewski {
namespace {

struct Version {
  std::string_view name;
  std::int64_t target;  ///< Highway's bit; a lower bit is a better target.
};

const std::vector<Version>& available() {
  static const std::vector<Version> versions = [] {
    std::vector<Version> found{{"scalar", 0}};
    const std::int64_t supported = hwy::SupportedTargets() & HWY_TARGETS;
    for (const Version version :
         {Version{"neon", HWY_NEON}, Version{"avx2", HWY_AVX2}, Version{"avx512", HWY_AVX3}}) {
      if ((supported & version.target) != 0) found.push_back(version);
    }
    return found;
  }();
  return versions;
}

const Version* activate(std::string_view name) {
  std::string names;
  for (const Version& version : available()) {
    if (version.name == name) {
      hwy::DisableTargets(version.target == 0 ? 0 : version.target - 1);
      return &version;
    }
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
    return activate(name != nullptr && *name != '\0' ? name : available().back().name);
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

bool use_vector_code() {
  return chosen().target != 0;
}

void force_vector_version(std::string_view name) {
  forced = activate(name);
}

}  // namespace krajewski
