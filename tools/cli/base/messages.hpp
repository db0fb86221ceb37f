// What the program tells its user: the exit status, standard error, and the wording of both.
#pragma once

#include "engine/lists/wording.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace krajewski::cli {

/// A command returns one, or throws: InputError gives 2 and RunError 1.
enum class Status {
  done = 0,
  unfinished = 1,
  bad_input = 2,
  interrupted = 130,
  closed_pipe = 141,
  terminated = 143,
};

/// Prints "krajewski: CAUSE" as one line. Control characters are made harmless.
void complain(std::string_view cause);
/// Prints one line of the closing summary, or a note, unless --quiet was given.
void summarize(std::string_view line);
void write_to_stderr(std::string_view text);

void set_quiet(bool quiet);
bool is_quiet();

/// For the summary.
double seconds_since_start();

/// "1 diagram", "2 diagrams". A noun that ends in s or x is given its proper plural.
std::string counted(std::uint64_t number, std::string_view noun);
/// "0.31 s", "12 min 5 s", "3 h 20 min".
std::string duration_text(double seconds);

/// "did you mean 'NAME'?" if one of the names is close to the word, else `otherwise`.
std::string suggestion(std::string_view word, std::span<const std::string_view> names,
                       std::string_view otherwise);

}  // namespace krajewski::cli
