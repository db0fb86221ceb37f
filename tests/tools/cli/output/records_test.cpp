#include "tools/cli/output/records.hpp"

#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(Records, TextStaysText) {
  const ScratchFolder folder;
  for (const cli::Format format : {cli::Format::csv, cli::Format::jsonl}) {
    cli::Output output(folder / cli::name_of(format));
    cli::RecordWriter(output, format, {"a", "b", "c", "d"})
        .write({cli::Value::text("=1+1"), cli::Value::text("\"é\"\n\xff"), cli::Value::number(-2),
                cli::Value::null()});
    output.commit();
  }
  EXPECT_EQ(folder.read("csv"), "a,b,c,d\n\"'=1+1\",\"\"\"é\"\"\n\xff\",-2,\n");
  EXPECT_EQ(folder.read("jsonl"),
            "{\"a\":\"=1+1\",\"b\":\"\\\"é\\\"\\n\ufffd\",\"c\":-2,\"d\":null}\n");
}

}  // namespace
}  // namespace krajewski::testing_support
