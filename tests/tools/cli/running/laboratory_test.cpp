#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <numeric>

namespace krajewski {
namespace {

using namespace testing_support;

nlohmann::json profile_of(const std::string& command) {
  const Outcome outcome = run_shell("krajewski " + command + " -o /dev/null --profile -");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

TEST(Profile, DescribesEachLevelOfTheNets) {
  const nlohmann::json profile = profile_of("nets 4 5 --threads 2");
  EXPECT_EQ(profile["version"], 1);
  EXPECT_EQ(profile["threads"].size(), 2U);
  ASSERT_EQ(profile["levels"].size(), 5U);
  const nlohmann::json& top = profile["levels"][4];
  EXPECT_EQ(top["main_net"], 44886);
  EXPECT_EQ(top["zero"], 25734);
  EXPECT_DOUBLE_EQ(top["growth_factor"], 247704.0 / 14910);
  const std::vector<int> by_clip_level = top["classes_by_clip_level"];
  EXPECT_EQ(by_clip_level.front(), 44886);
  EXPECT_EQ(std::accumulate(by_clip_level.begin(), by_clip_level.end(), 0), 247704);
  EXPECT_GE(top["probe_length"], 1);
  EXPECT_LT(top["table_load"], 1);
  EXPECT_LT(top["labeller_calls"], top["candidates"]);
}

TEST(Profile, ShowsWhatAStrategyDid) {
  const nlohmann::json nauty = profile_of("nets 3 3 --canon nauty")["levels"][2];
  EXPECT_EQ(nauty["labeller_calls"], nauty["candidates"]);
  // Both tell rigid diagrams, so both get the same shortcuts. pairwise is given every class.
  EXPECT_EQ(nauty["candidates"], profile_of("nets 3 3")["levels"][2]["candidates"]);
  const nlohmann::json pairwise = profile_of("nets 3 3 --canon pairwise")["levels"][2];
  EXPECT_EQ(int(pairwise["candidates"]) - int(pairwise["duplicates"]), 234);
  EXPECT_EQ(pairwise["labeller_calls"], 0);
  EXPECT_GT(pairwise["decided_by_step_2"], pairwise["decided_by_step_5"]);
}

TEST(Plot, IsWrittenForRunsAndForecasts) {
  for (const std::string command : {"nets 3 4", "nets 3 4 --forecast"}) {
    const Outcome outcome = run_shell("krajewski " + command + " -o /dev/null --plot -");
    EXPECT_TRUE(contains(outcome.out, "3×3 body")) << command << outcome.err;
  }
  EXPECT_EQ(run_program({"nets", "3", "3", "--plot", "growth.png"}).status, 2);
}

TEST(Plot, NamesTheFiltersAndLeavesOutNodesThatWereNotCounted) {
  const ScratchFolder folder;
  const std::string command = "search 4 --connected --checkpoint '" + folder / "saved" + "'";
  const std::string plot = "krajewski " + command + " -o /dev/null --plot -";
  const std::string first = run_shell(plot).out;
  EXPECT_TRUE(contains(first, "connected</title>") && contains(first, "search nodes")) << first;
  EXPECT_FALSE(contains(run_shell(plot).out, "search nodes"));
  EXPECT_EQ(profile_of(command)["covers_all_tasks"], false);
  EXPECT_EQ(profile_of("search 4")["covers_all_tasks"], true);
}

TEST(Forecast, HasTheExactColumnInEveryFormat) {
  for (const std::string format : {"text", "csv", "jsonl", "json"}) {
    const Outcome outcome = run_program({"nets", "5", "8", "--forecast", "--format", format});
    EXPECT_EQ(outcome.status, 0);
    for (const char* part : {"main_net", "1045350469", "estimated_classes"}) {
      EXPECT_TRUE(contains(outcome.out, part)) << outcome.out;
    }
  }
  EXPECT_EQ(run_program({"nets", "3", "3", "--forecast", "--list", "i"}).status, 2);
}

}  // namespace
}  // namespace krajewski
