#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

std::string fault_of(std::string_view line) {
  try {
    return "accepted as " + to_string(parse_diagram(line));
  } catch (const InputError& error) {
    return std::to_string(error.column()) + ": " + error.what();
  }
}

TEST(Notation, ReadsEachSpellingAlike) {
  for (const char* line : {
           "4 ko6: (1,2)>(1,3) (4,1)<(4,2)(4,2)",
           "4ko6:(1,2)>(1,3)(4,1)<(4,2)(4,2)",
           "\t4 KO6 : ( 1 , 2 ) > (1,3)\t(4,1) < (4,2) (4,2) \r\n",
           "4 Ko 6: (1,2)->(1,3) (4,1)<-(4,2)(4,2) # (1,2)>(1,3)",
           "4\u00a0ko6\u202f: (1,2)→(1,3)\u00a0(4,1)←(4,2)(4,2)",
           "\ufeff4 ko6: (1,2)–>(1,3) (4,1)<−(4,2)(4,2) # caf\xe9",
           "04 ko6: (01,2)-->(1,3) (4,1)⟵(4,2)(4,2)",
       }) {
    EXPECT_EQ(to_string(parse_diagram(line)), "4 ko6: (1,2)>(1,3) (4,1)<(4,2)(4,2)") << line;
  }
  EXPECT_EQ(parse_diagram("3 ko0:"), Diagram(3));
}

TEST(Notation, NamesThePlaceAndTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "1: expected the size of the body, found the end of the line"},
      {" (1,2)>(1,1)", "2: the size of the body is missing"},
      {"ko6: (1,2)>(1,3)", "1: the size of the body is missing"},
      {"3 (1,2)>(1,1)", "3: expected ':' after the size, found '('"},
      {"17:", "1: the body's size must be 1 to 16"},
      {"99999999999999999999:", "1: this number is past the limit"},
      {"3 ko2:", "5: the KO-dimension must be 0 or 6"},
      {"3: (0,1)>(0,2)", "4: cell (0,1) is outside the 3x3 body; cells count from 1"},
      {"3: (1,2)→(1,4)", "10: cell (1,4) is outside"},
      {"3: (1,-2)>(1,1)", "7: expected a column, counted from 1, found '-'"},
      {"3: (1,2) (1,1)", "10: expected '>' or '<', found '('"},
      {"3: (1,2)>", "10: expected a cell such as (1,2), found the end of the line"},
      {"3: (1,2)<->(1,1)", "11: expected a cell such as (1,2), found '>'"},
      {"3: (1,1)>(1,2)>(1,3)", "10: arrows cannot be chained"},
      {"3: (1,1)>(2,2)", "10: the arrow (1,1)>(2,2) lies neither in one row"},
      {"3: (1,2)>(1,3) (3,1)>(2,1)", "22: the arrow (3,1)>(2,1) is antiparallel"},
      {"3 ko6: (1,2)>(1,1)", "14: no arrow may touch the diagonal"},
      {"3: (1,2)⇒(1,1)", "9: expected '>' or '<', found '⇒' (U+21D2)"},
      {"3: (1,2)>(1,1)\x1b", "15: expected a cell such as (1,2), found U+001B"},
      {"3: (1,2)\xae(1,1)", "9: expected '>' or '<', found a byte that is not UTF-8"},
  };
  for (const auto& [line, start] : cases) {
    EXPECT_TRUE(fault_of(line).starts_with(start)) << line << " gave " << fault_of(line);
  }
}

TEST(Notation, TakesArrowsUpToTheLimit) {
  std::string line = "16: (1,1)>";
  for (int k = 0; k < max_arrows; ++k) line += "(1,16)";
  EXPECT_EQ(parse_diagram(line).level(), max_arrows);
  EXPECT_NE(fault_of(line + "(1,2)").find("limit of 32 arrows"), std::string::npos);
}

}  // namespace
}  // namespace krajewski
