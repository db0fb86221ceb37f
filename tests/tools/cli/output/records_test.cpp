#include "tools/cli/output/records.hpp"

#include "tests/tools/support/program.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace krajewski::testing_support {
namespace {

TEST(Records, TextStaysText) {
  const ScratchFolder folder;
  for (const cli::Format format : {cli::Format::csv, cli::Format::jsonl}) {
    cli::Output output(folder / cli::name_of(format));
    cli::RecordWriter(output, format, {"a", "b", "c", "d"})
        .write({Value::text("=1+1"), Value::text("\"é\"\n\xff"), Value::number(-2), Value::null()});
    output.commit();
  }
  EXPECT_EQ(folder.read("csv"), "a,b,c,d\n\"'=1+1\",\"\"\"é\"\"\n\xff\",-2,\n");
  EXPECT_EQ(folder.read("jsonl"),
            "{\"a\":\"=1+1\",\"b\":\"\\\"é\\\"\\n\ufffd\",\"c\":-2,\"d\":null}\n");
}

TEST(Records, JsonIsWhatAJsonLibraryWrites) {
  std::string text = "é𝔸";
  for (int c = 0; c < 128; ++c) text += char(c);
  const Value ours = Value::object(
      {{text, Value::text(text)},
       {"list", Value::array({Value::real(2), Value::real(0.1), Value::real(1e-7), Value::null()})},
       {"empty", Value::array({Value::array({}), Value::object({})})}});
  const auto theirs = nlohmann::ordered_json::parse(ours.as_json());
  EXPECT_EQ(theirs.at(text), text);
  EXPECT_EQ(ours.as_json(), theirs.dump());
  EXPECT_EQ(indented(ours.as_json()), theirs.dump(2));
}

}  // namespace
}  // namespace krajewski::testing_support
