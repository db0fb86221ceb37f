// The diagram in one JSON value.
#pragma once

#include "tools/cli/input/list_reader.hpp"

namespace krajewski::cli {

/// `source` starts at `place`. Hands its diagram to the visitor, or else the fault.
void deliver_json(std::string_view source, Place place, const ListVisitor& visitor);

}  // namespace krajewski::cli
