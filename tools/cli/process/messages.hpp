// Everything that goes to standard error.
#pragma once

#include <string_view>

namespace krajewski::cli {

/// Prints "krajewski: CAUSE" as one line. Control characters are made harmless.
void complain(std::string_view cause);
/// Prints one line of the closing summary, or a note, unless --quiet was given.
void summarize(std::string_view line);
void write_to_stderr(std::string_view text);

void set_quiet(bool quiet);
bool is_quiet();

/// For the summary.
double seconds_since_start();

}  // namespace krajewski::cli
