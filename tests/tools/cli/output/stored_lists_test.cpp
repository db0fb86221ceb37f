// The files in tests/data/stored/lists were written by release 1.0. They must never be written
// again.
#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

std::string stored(const std::string& name) {
  return KRAJEWSKI_TEST_DATA "/stored/lists/" + name;
}

/// Fields may be added, so the stored names need only be among today's.
std::string lost_fields(const std::string& name, const std::string& command) {
  const Outcome outcome =
      run_shell(R"(names() { grep -oE '"[a-z_0-9]+":' | sort -u; }; comm -23 <(names <')" +
                stored(name) + "') <(krajewski " + command + " --quiet | names)");
  return outcome.out + outcome.err;
}

TEST(StoredLists, OfVersionOneAreReadWhole) {
  const std::string today = run_program({"search", "4", "--ko", "6"}).out;
  EXPECT_EQ(run_shell("cat '" + stored("search.txt") + "'").out, today);
  for (const char* name : {"search.txt", "search.jsonl", "search.json", "search.csv"}) {
    const Outcome outcome = run_program({"canon", stored(name)});
    EXPECT_EQ(outcome.status, 0) << name;
    EXPECT_EQ(outcome.out, today) << name;
  }
}

TEST(StoredLists, KeepTheirColumns) {
  for (const auto& [name, command] :
       {std::pair{"search.csv", "search 4 --ko 6"}, std::pair{"nets.csv", "nets 3 2"}}) {
    const auto then = lines_of(run_shell("cat '" + stored(name) + "'").out);
    const auto now = lines_of(run_shell(std::string("krajewski ") + command + " --format csv").out);
    ASSERT_EQ(now.size(), then.size());
    for (std::size_t k = 0; k < now.size(); ++k) EXPECT_TRUE(now[k].starts_with(then[k])) << now[k];
  }
}

TEST(StoredLists, AndProfilesKeepTheirFields) {
  EXPECT_EQ(lost_fields("search.jsonl", "search 4 --ko 6 --format jsonl"), "");
  EXPECT_EQ(lost_fields("nets-profile.json", "nets 3 2 -o /dev/null --profile -"), "");
  EXPECT_EQ(lost_fields("search-profile.json", "search 3 -o /dev/null --profile -"), "");
  EXPECT_NE(lost_fields("search.jsonl", "search 4 --ko 6"), "");
}

}  // namespace
}  // namespace krajewski::testing_support
