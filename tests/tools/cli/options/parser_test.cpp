#include "tools/cli/options/parser.hpp"

#include "tests/tools/support/program.hpp"
#include "tools/cli/help/help.hpp"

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

TEST(Help, EveryOptionIsInTheHelpTheManPageAndTheCompletions) {
  std::string man = cli::man_page();
  std::erase(man, '\\');
  for (const cli::Command& command : cli::commands()) {
    const Outcome help = run_program({std::string(command.name), "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_FALSE(command.examples.empty()) << command.name;
    for (const cli::Option& option : cli::options_of(command)) {
      for (const std::string& text :
           {help.out, man, cli::bash_completions(), cli::zsh_completions()}) {
        EXPECT_TRUE(contains(text, option.name)) << option.name;
      }
      EXPECT_TRUE(contains(cli::fish_completions(), "-l " + std::string(option.name.substr(2))));
    }
  }
}

TEST(Help, EveryExampleIsValidUsage) {
  for (const cli::Command& command : cli::commands()) {
    for (const cli::Example& example : command.examples) {
      const std::string text(example.words.substr(0, example.words.find(" | ")));
      Words words = lines_of(run_shell("set -f; printf '%s\\n' " + text).out);
      ASSERT_FALSE(words.empty()) << text;
      const cli::Command& named = cli::find_command(words[0]);
      words.erase(words.begin());
      EXPECT_NO_THROW(cli::parse_arguments(named, words)) << text;
    }
  }
}

TEST(Help, TheVersionNamesTheLibrariesAndTheVectorCode) {
  const Outcome outcome = run_shell("KRAJEWSKI_SIMD=scalar krajewski --version");
  EXPECT_EQ(outcome.status, 0);
  for (const char* part : {"krajewski 1.", "nauty 2.", "oneTBB 20", "vector code: scalar"}) {
    EXPECT_TRUE(contains(outcome.out, part)) << outcome.out;
  }
}

}  // namespace
}  // namespace krajewski::testing_support
