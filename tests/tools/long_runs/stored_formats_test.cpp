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

// This fails if the nets change their tasks but not their identity.
TEST_F(StoredFormats, AnUnfinishedCheckpointResumesOrIsNamedAsAnotherReleases) {
  const Outcome outcome = shell("krajewski nets 4 5 --checkpoint nets-unfinished");
  if (outcome.status == 0) {
    EXPECT_EQ(outcome.out, output_of("krajewski nets 4 5"));
  } else {
    EXPECT_TRUE(contains(outcome.err, "belongs to another release")) << outcome.err;
  }
}

}  // namespace
}  // namespace krajewski::testing_support
