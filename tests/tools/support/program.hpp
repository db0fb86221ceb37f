// Runs the built program as a user would.
#pragma once

#include "tests/support/scratch_folder.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace krajewski::testing_support {

struct Outcome {
  int status;  ///< As a shell reports it: 128 + the signal, if one ended the program.
  std::string out;
  std::string err;
};

/// The path of the built program.
std::string program_path();

/// Runs the program with these words, and `input` on standard input.
Outcome run_program(const std::vector<std::string>& words, std::string_view input = "");

/// Runs a bash command with `pipefail`, in which `krajewski` is the built program.
Outcome run_shell(const std::string& command, std::string_view input = "");

inline Outcome run_in(const ScratchFolder& folder, const std::string& command) {
  return run_shell("cd '" + folder.path().string() + "'; " + command);
}

std::vector<std::string> lines_of(std::string_view text);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace krajewski::testing_support
