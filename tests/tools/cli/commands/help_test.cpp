#include "tools/cli/commands/commands.hpp"

#include "tests/tools/support/program.hpp"
#include "tools/cli/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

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
      std::vector<std::string> words = lines_of(run_shell("set -f; printf '%s\\n' " + text).out);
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
