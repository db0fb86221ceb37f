// A stream cannot be replaced whole, so one that is left unfinished ends with a line that says so.
#pragma once

#include <string_view>

namespace krajewski::cli {

inline constexpr std::string_view incomplete_mark = "# INCOMPLETE: this output was cut short";

void set_unfinished(int descriptor, bool unfinished);

// A signal handler may call these.

void mark_if_unfinished(int descriptor);
void mark_all_unfinished();
/// Gives up after a moment, as a reader that has stopped reading must not keep the program alive.
void write_if_ready(int descriptor, std::string_view text);

}  // namespace krajewski::cli
