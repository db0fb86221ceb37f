#include "tools/cli/help/help.hpp"

#include "engine/simd/dispatch.hpp"
#include "tools/cli/options/usage.hpp"

#include <fmt/core.h>

namespace krajewski::cli {

std::string_view version_number() {
  return KRAJEWSKI_VERSION;
}

std::string version_text() {
  return fmt::format(
      "krajewski {}\nbuilt with {}\nvector code: {} (KRAJEWSKI_SIMD may choose {})\n",
      version_number(), KRAJEWSKI_DEPENDENCIES, vector_version(), alternatives(vector_versions()));
}

}  // namespace krajewski::cli
