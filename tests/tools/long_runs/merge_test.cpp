#include "tests/tools/long_runs/runs.hpp"

namespace krajewski::testing_support {
namespace {

class Merge : public InFolder {
 protected:
  void split(const std::string& run, int parts) const {
    output_of(
        fmt::format("rm -f p?; for i in $(seq 0 {}); do krajewski {} --part $i/{} -o p$i || "
                    "exit; done",
                    parts - 1, run, parts));
  }
};

TEST_F(Merge, GivesTheBytesOfAWholeRun) {
  for (const std::string run : {"search 5", "search 6 --ko 6 --connected",
                                "search 5 --max-level 3 --orientable", "search 4 --grow-corners",
                                "search 1", "nets 4 4", "nets 2 1", "nets 4 3 --ko 6 --list 0i"}) {
    split(run, 5);
    for (const char* format : {"text", "csv", "jsonl"}) {
      EXPECT_TRUE(output_of(fmt::format("krajewski merge p3 p1 p0 p4 p2 --format {}", format)) ==
                  output_of(fmt::format("krajewski {} --format {}", run, format)))
          << run << format;
    }
  }
}

TEST_F(Merge, CountsAndReadsAPipe) {
  split("search 5", 3);
  EXPECT_EQ(output_of("cat p? | krajewski merge - --count"), "1543\n");
}

TEST_F(Merge, RefusesByName) {
  split("search 5", 3);
  expect_refusal("krajewski merge p0 p2", 1, "missing part of 'search 5': 1/3");
  expect_refusal("krajewski merge p0 lost p2", 1, "missing part lost");
  expect_refusal("cp p1 again; krajewski merge p? again", 2, "again is repeated");
  expect_refusal("head -n -1 p1 > cut; krajewski merge p0 cut p2", 2, "cut is truncated");
  expect_refusal("krajewski search 4 --part 1/3 > other; krajewski merge p0 other p2", 2,
                 "other is foreign");
  expect_refusal("krajewski search 4 > list; krajewski merge list", 2, "is no part file");
  expect_refusal("mkdir folder; krajewski merge folder", 2, "cannot read folder");
}

TEST_F(Merge, APartDoesNotPassForAResult) {
  expect_refusal("krajewski search 4 --part 0/2 --count", 2, "to merge instead");
  expect_refusal("krajewski search 4 --part 2/2", 2, "from 0/2 to 1/2");
  EXPECT_EQ(shell("krajewski search 4 --part 0/2 | krajewski canon").status, 2);
}

}  // namespace
}  // namespace krajewski::testing_support
