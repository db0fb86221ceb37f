// Everything that goes to standard error.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace krajewski::cli {

/// Prints "krajewski: CAUSE" as one line. Control characters are made harmless.
void complain(std::string_view cause);
/// Prints one line of the closing summary, or a note, unless --quiet was given.
void summarize(std::string_view line);
void write_to_stderr(std::string_view text);

void set_quiet(bool quiet);
bool is_quiet();

/// "1 diagram", "2 diagrams". A noun that ends in s or x is given its proper plural.
std::string counted(std::uint64_t number, std::string_view noun);
/// "0.31 s", "12 min 5 s", "3 h 20 min".
std::string duration_text(double seconds);
double seconds_since_start();

}  // namespace krajewski::cli
