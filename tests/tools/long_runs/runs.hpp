// The runs that these tests break, split and share out.
#pragma once

#include "tests/tools/support/program.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>

extern "C" [[gnu::weak]] void __sanitizer_print_stack_trace();

namespace krajewski::testing_support {

inline bool is_sanitized() {
  return __sanitizer_print_stack_trace != nullptr;
}

inline constexpr std::array short_runs{"search 6", "nets 4 5", "nets 4 4 --list ir0"};
inline constexpr std::array endless_runs{"search 9", "nets 6 7"};

/// A shell function that waits until the checkpoint `saved` holds a finished task.
inline constexpr std::string_view await_progress =
    "await_progress() { until grep -qs '^done' saved/krajewski.state; do "
    "((SECONDS < 100)) || return; sleep 0.01; done; }; ";

class InFolder : public testing::Test {
 protected:
  Outcome shell(const std::string& command) const {
    return run_in(folder, std::string(await_progress) + command);
  }

  /// The output of a command that must succeed.
  std::string output_of(const std::string& command) const {
    const Outcome outcome = shell(command);
    EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
    return outcome.out;
  }

  void expect_refusal(const std::string& command, int status, std::string_view phrase) const {
    const Outcome outcome = shell(command);
    EXPECT_EQ(outcome.status, status) << command << '\n' << outcome.err;
    EXPECT_TRUE(contains(outcome.err, phrase)) << command << '\n' << outcome.err;
    EXPECT_EQ(outcome.out, "") << command;
  }

  ScratchFolder folder;
};

}  // namespace krajewski::testing_support
