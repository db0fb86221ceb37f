#include "tools/cli/help/help.hpp"

#include <fmt/core.h>

namespace krajewski::cli {

std::string_view version_number() {
  return KRAJEWSKI_VERSION;
}

std::string version_text() {
  return fmt::format("krajewski {}\nbuilt with {}\n", version_number(), KRAJEWSKI_DEPENDENCIES);
}

}  // namespace krajewski::cli
