#include "engine/lists/json.hpp"
#include "tests/support/transcript.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

using namespace std::string_literals;

// In the samples $A and $B stand for these two diagrams.
std::string expanded(std::string_view sample) {
  std::string text;
  for (std::size_t k = 0; k < sample.size(); ++k) {
    if (sample[k] != '$') {
      text += sample[k];
    } else {
      text += sample[++k] == 'A' ? "3: (1,2)>(1,1) (3,2)>(3,1)(3,1)" : "4 ko6: (1,2)<(1,3)";
    }
  }
  return text;
}

void expect_bytes(const std::string& bytes, std::string_view expected) {
  EXPECT_EQ(transcript(bytes), expanded(expected)) << bytes.substr(0, 200);
  if (bytes.size() > 1000) return;
  EXPECT_EQ(transcript(bytes, 1), expanded(expected)) << bytes.substr(0, 200);
}

void expect(std::string_view sample, std::string_view expected = "$A\n$B\n") {
  expect_bytes(expanded(sample), expected);
}

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t k = 0; k < sizeof(Unit); ++k) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - k : k));
    }
  }
  return bytes;
}

TEST(ListReader, ARowMayStartWithAnArray) {
  expect("moves,diagram\n[],\"$A\"\n{\"n\":4,\"diagram\":\"$B\"}\n");
}

TEST(ListReader, ReadsTextHoweverItsLinesEnd) {
  expect("$A\n$B\n");
  expect("$A\r\n$B\r\n");
  expect("$A\r$B");
  expect("\n\n \t\n# one\n$A\n\u00a0\n  # two\n$B\n\n\x1a");
  expect("\ufeff$A\n\ufeff$B\n");
  expect("# a comment\u2028$A\n$B");
  expect("```text\n$A\n$B\n```");
  expect("", "");
  expect("x\r\n\r\n$A\ry",
         "1:1: expected the size of the body, found 'x'\n$A\n"
         "4:1: expected the size of the body, found 'y'\n");
}

TEST(ListReader, ReadsUtf16AndUtf32WithOrWithoutAMark) {
  const std::u16string_view utf16 = u"\ufeff2: (1,1)→(1,2) # 𝔸\r\n3:";
  const std::u32string_view utf32 = U"\ufeff2: (1,1)→(1,2) # 𝔸\r\n3:";
  for (const bool big_endian : {false, true}) {
    for (const int start : {0, 1}) {
      expect_bytes(bytes_of(utf16.substr(start), big_endian), "2: (1,1)>(1,2) # 𝔸\n3:\n");
      expect_bytes(bytes_of(utf32.substr(start), big_endian), "2: (1,1)>(1,2) # 𝔸\n3:\n");
    }
  }
}

TEST(ListReader, ToleratesLegacyCodePagesInComments) {
  expect("# M\xfcller \x85 \x93x\x94\n$A\xa0# caf\xe9\n$B", "$A # caf\ufffd\n$B\n");
  expect("{\"diagram\":\"$A\",\"note\":\"caf\xe9\"}\n", "$A\n");
}

TEST(ListReader, NamesOtherKindsOfFile) {
  expect("\x1f\x8b\x08\x00"s, "this file is compressed with gzip; pipe it through zcat\n");
  expect("krajewski part 1\n",
         "this file is a part of a run; 'krajewski merge' joins the parts into a list\n");
  expect("<!DOCTYPE html>\n$A", "this file is a web page, not a list\n");
  expect("$A\n2: (1,1)>(1,2) # \0\n$B"s,
         "$A\n2:1: this line holds a zero byte: the file is damaged, or it is not text\n$B\n");
  expect("$A\n" + std::string(100, '\0') + "\n$B",
         "$A\nreading stops at line 2, after many zero bytes: this is not text\n");
}

TEST(ListReader, ReadsCsvAsSpreadsheetsSaveIt) {
  expect("diagram,n,ko\n\"$A\",3,0\n\"$B\",4,6\n");
  expect("KO;matrix; Diagram \r\n0;[[1,2]];$A\r\n;;\r\n6,0;[[3]];$B;;\r\n");
  expect("\"n\"\t\"DIAGRAM\"\n\"3\"\t\"$A\"\n\t\n4\t$B");
  expect("diagram,n\n\"$A\",#DIV/0!\n\"$B\",\n");
  expect("diagram\n$A\n\"$B\"\n");
  expect("#,diagram\n1,\"$A\"\n# a comment\n#2,\"$B\"\n");
  expect("note,diagram\n\"two\n\"\"lines\"\"\",\"$A\"\n{a},\"$B\"\n");
  expect("note,diagram\ndiagram,\"$A\"\ndiagram;n\n$B;4\n");
  expect("\"$A\",,\n\"# a, b\",,\n\"$B\";;\n");
  expect("# diagram, as text\n# diagram\n#diagram\n$A\n$B\n");
}

TEST(ListReader, ReportsTitlesAboveAHeader) {
  expect("sep=;\nMy list;;\n;;\ndiagram;n\n$A;3\n", "1: title\n2: title\n$A\n");
  expect("[draft] 3x3, May\n2024: all of them\n4 KO6 too\ndiagram,n\n\"$A\",3\n",
         "1: title\n2: title\n3: title\n$A\n");
  expect("$A\ndiagram,n\n\"$B\",4\n");
  expect("My list\n$A\n", "1:1: expected the size of the body, found 'M'\n$A\n");
}

TEST(ListReader, ABadRowSpoilsOnlyItself) {
  expect("diagram,n\n\"3: (1,2\n\"$B\",4\n", "2:2: the quote of this cell is never closed\n$B\n");
  expect("n,diagram\n3,\"3: (1,4)>(1,1)\"\n4,\"$B\"\n",
         "2:7: cell (1,4) is outside the 3x3 body\n$B\n");
  expect("diagram,n\n,3\n\"$B\",4\n",
         "2:1: this row has no diagram: its cell in column 1 is empty\n$B\n");
  expect("diagram,n\n$A,3\n",
         "2:13: this row has more cells than the header's 2; a diagram needs quotes around it\n");
  expect("diagram,ko\n\"$A\",6\n",
         "2:2: the field ko is 6, but the diagram's notation says ko = 0\n");
  expect("diagram,ko\n\"$A\",ko6\n",
         "2:2: the field ko is 6, but the diagram's notation says ko = 0\n");
  expect("diagram,n\n#REF!,3\n\"$B\",4\n",
         "2:1: this cell holds a spreadsheet's error, not a diagram\n$B\n");
  expect("id;diagram\n#1;x: (1,2)>(1,1)\n", "2:4: expected the size of the body, found 'x'\n");
  expect("\"$A\",3\n", "1:1: this looks like CSV, but no header names a column \"diagram\"\n");
}

TEST(ListReader, ReadsJsonInEachLayout) {
  expect("{\"diagram\":\"$A\",\"n\":3}\n{\"reason\":{\"diagram\":\"2:\"},\"Diagram\":\"$B\"}\n");
  expect("[{\"diagram\":\"$A\",\"x\":\"]}\\\"\"},{\"diagram\":\"$B\"}]");
  expect("[\n  {\n    \"diagram\": \"$A\"\n  },\n  \"$B\"\n]\n");
  expect("{\n  \"diagram\": \"$A\",\n  \"m\": [\n    1\n  ]\n}\n{\"diagram\":\"$B\"}");
  expect("$A\n[]\n{\"diagram\":\"4 ko6: (1,2)\\u2190(1,3)\"}");
  expect("diagram,n\n\"$A\",3\n{\"diagram\":\"$B\",\"n\":4}\n");
}

TEST(ListReader, ABadJsonRecordSpoilsOnlyItself) {
  const std::string next = "\n{\"diagram\":\"$B\"}\n";
  expect("{\"diagram\":\"3: (1" + next, "1:1: this JSON record is cut short\n$B\n");
  expect("{\"diagram\":\"$A\",\"m\":[[1," + next, "1:1: this JSON record is cut short\n$B\n");
  expect("{\"diagram\":3}" + next,
         "1:1: this JSON object has no field \"diagram\" that is a string\n$B\n");
  expect("{\"diagram\":\"3: (4,1)>(1,1)\"}" + next,
         "1:16: cell (4,1) is outside the 3x3 body\n$B\n");
  expect("{\"diagram\":\"2:\",\"diagram\":\"3:\"}" + next,
         "1:1: this JSON object has more than one field \"diagram\"\n$B\n");
  expect("[\"$A\",\n", "$A\n1:1: this JSON array is never closed: it is cut short\n");
  expect("[\"$A\", null, 7,\n\"$B\"]",
         "$A\n1:37: expected an object or a string in this JSON array\n"
         "1:43: expected an object or a string in this JSON array\n$B\n");
  EXPECT_TRUE(transcript("{\"diagram\" 3}").starts_with("1:12: this is not valid JSON"));
}

TEST(ListReader, ServesAnyNotationAndPrefersItsFirstField) {
  const Notation notation{{"model", "diagram"},
                          [](std::string_view text) { return text.starts_with("C+"); }};
  std::string log;
  const auto on_record = [&](const Record& record) {
    if (record.text.ends_with('?')) throw InputError("no question", record.text.size());
    log += std::string(record.field) + "=" + record.text + "\n";
  };
  const auto on_fault = [&](Place place, std::string_view cause) {
    log += std::to_string(place.line) + ":" + std::to_string(place.column) + ": ";
    (log += cause) += '\n';
  };
  TextReader text(R"(C+H: a
{"diagram":"2:","x":{"model":"no"},"Model":"C+H: \u0062"}
{"diagram":"2:","model":null}
{"note":"C+?","model":"C+?"}
{"n":2}
diagram;model
2:;C+H: c
3:;
2:;"C+?"
)");
  read_list(text, notation, {on_record, on_fault, nullptr});
  EXPECT_EQ(log, R"(=C+H: a
model=C+H: b
diagram=2:
4:26: no question
5:1: this JSON object has no field "model" or "diagram" that is a string
model=C+H: c
diagram=3:
9:7: no question
)");
}

TEST(ListReader, RefusesWhatIsPastALimitAndGoesOn) {
  const std::string spaces(max_line_bytes - 2, ' ');
  expect("2:" + spaces + "\n3: " + spaces + "\n$A",
         "2:\n2:1: this line is longer than the limit of 1048576 bytes\n$A\n");
  const auto nested = [](int depth) {
    return "{\"diagram\":\"$A\",\"x\":" + std::string(depth, '[') + std::string(depth, ']') + "}\n";
  };
  expect(nested(max_json_depth - 1) + nested(max_json_depth) + "$B",
         "$A\n2:1: this JSON is nested deeper than the limit of 64\n$B\n");
}

TEST(ListReader, AnArrayOnOneLineMayBeLongerThanTheLimit) {
  std::string array = "[";
  for (int k = 0; k < 1100; ++k) array += "\"2:" + std::string(1000, ' ') + "\",";
  EXPECT_EQ(transcript(array + "\"2:\"]").size(), 3 * 1101);
}

}  // namespace
}  // namespace krajewski::testing_support
