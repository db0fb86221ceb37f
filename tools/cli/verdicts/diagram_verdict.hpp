// What `check` says about a diagram.
#pragma once

#include <krajewski/rules.hpp>
#include "tools/cli/output/records.hpp"

namespace krajewski::cli {

/// The diagram with its verdict as a comment, so that the line can be read again.
std::string verdict_line(const Diagram& diagram, const Reason& reason);
/// For a reader, with pictures.
std::string verdict_report(const Diagram& diagram, const Reason& reason);

std::vector<std::string_view> verdict_columns();
std::vector<Value> verdict_values(const Diagram& diagram, const Reason& reason);

}  // namespace krajewski::cli
