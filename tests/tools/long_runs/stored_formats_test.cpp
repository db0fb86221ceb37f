// The files in tests/data/stored were written by release 1.0. They must never be written again.
#include "tests/tools/long_runs/runs.hpp"

namespace krajewski::testing_support {
namespace {

class StoredFormats : public InFolder {
 protected:
  StoredFormats() { output_of(fmt::format("cp -r '{}'/stored/. .", KRAJEWSKI_TEST_DATA)); }
};

TEST_F(StoredFormats, PartsOfVersionOneMerge) {
  EXPECT_EQ(output_of("krajewski merge search-part-?"), output_of("krajewski search 4"));
  EXPECT_EQ(output_of("krajewski merge nets-part-?"),
            output_of("krajewski nets 4 3 --ko 6 --list i0"));
}

TEST_F(StoredFormats, FinishedCheckpointsOfVersionOneGiveTheirResult) {
  EXPECT_EQ(output_of("krajewski search 4 --checkpoint search-checkpoint"),
            output_of("krajewski search 4"));
  EXPECT_EQ(output_of("krajewski nets 3 3 --list ir0 --checkpoint nets-checkpoint"),
            output_of("krajewski nets 3 3 --list ir0"));
}

// This fails if a job changes its tasks but not its identity.
TEST_F(StoredFormats, UnfinishedCheckpointsResumeOrAreNamedAsAnotherReleases) {
  for (const auto& [run, name] :
       {std::pair("search 6", "search-unfinished"), {"nets 4 5", "nets-unfinished"}}) {
    const Outcome outcome = shell(fmt::format("krajewski {} --checkpoint {}", run, name));
    if (outcome.status == 0) {
      EXPECT_TRUE(outcome.out == output_of(std::string("krajewski ") + run)) << run;
    } else {
      EXPECT_TRUE(contains(outcome.err, "belongs to another release")) << outcome.err;
    }
  }
}

}  // namespace
}  // namespace krajewski::testing_support
