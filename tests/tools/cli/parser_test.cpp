#include "tools/cli/commands/commands.hpp"
#include "tools/cli/program.hpp"

#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

using Words = std::vector<std::string>;

TEST(Parser, TakesOptionsAnywhereAndOperandsAsTheyAre) {
  const cli::Arguments arguments = cli::parse_arguments(
      cli::find_command("canon"),
      {"--format=csv", "[[0,1],[1,0]]", "-qo", "a", "-", "--format", "jsonl", "--", "--unique"});
  EXPECT_EQ(arguments.operands(), (Words{"[[0,1],[1,0]]", "-", "--unique"}));
  EXPECT_EQ(arguments.text("--format"), "jsonl");
  EXPECT_EQ(arguments.text("--output"), "a");
  EXPECT_TRUE(arguments.has("--quiet"));
  EXPECT_FALSE(arguments.has("--unique"));
}

TEST(Parser, BadUsageGetsItsCauseAndStatus2) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "Usage:"},
      {"serch 3", "did you mean 'search'?"},
      {"--ko 6 search 4", "the command must come before --ko"},
      {"nets 3", "L is missing"},
      {"nets 3 3 3", "'3' is one operand too many"},
      {"nets 17 1", "N must be a whole number from 1 to 16, not '17'"},
      {"nets -3 1", "N must be a whole number"},
      {"nets 3x3 1", "not '3x3'"},
      {"nets 3 99999999999", "L must be a whole number"},
      {"nets 3 3 --ko 2", "--ko must be 0 or 6, not '2'"},
      {"nets 3 3 --threads 0", "--threads must be a whole number from 1"},
      {"nets 3 3 --thread 2", "did you mean '--threads'?"},
      {"nets 3 3 --unique", "nets has no option --unique"},
      {"nets 3 3 --list x", "--list takes the labels i, r and 0"},
      {"nets 3 3 --canon fast", "--canon must be refine,"},
      {"nets 3 3 --format svg", "--format must be text,"},
      {"nets 3 3 -o", "--output needs a value"},
      {"nets 3 3 -o --quiet", "--output needs a value"},
      {"nets 3 3 -o=a", "write --output a"},
      {"nets 3 3 --forecast --threads x", "--threads must be a whole number"},
      {"check 2: --threads x", "--threads must be a whole number"},
      {"check '[[0,1],[1,0]]'", "matrix"},
      {"canon --unique=no", "--unique takes no value"},
      {"generate csh", "man, bash, zsh or fish"},
  };
  for (const auto& [words, cause] : cases) {
    const Outcome outcome = run_shell(std::string("krajewski ") + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_EQ(outcome.out, "") << words;
    EXPECT_TRUE(contains(outcome.err, cause)) << words << " gave " << outcome.err;
  }
}

}  // namespace
}  // namespace krajewski::testing_support
