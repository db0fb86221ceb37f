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

// A release that divides the work differently must keep these divisions for resuming.
TEST_F(StoredFormats, UnfinishedCheckpointsOfVersionOneResume) {
  EXPECT_EQ(output_of("krajewski nets 4 5 --checkpoint nets-unfinished"),
            output_of("krajewski nets 4 5"));
  EXPECT_EQ(output_of("krajewski search 6 --checkpoint search-unfinished"),
            output_of("krajewski search 6"));
}

}  // namespace
}  // namespace krajewski::testing_support
