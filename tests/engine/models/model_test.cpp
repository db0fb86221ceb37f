#include "tests/engine/models/samples.hpp"

#include <gmock/gmock.h>

namespace krajewski {
namespace {

using namespace testing_support;

TEST(ModelNotation, WhatIsPrintedReadsBack) {
  EXPECT_EQ(to_string(parse_model(papers_model)), papers_model);
  EXPECT_EQ(to_string(parse_model(todays_model)), todays_model);
  std::mt19937_64 random(2005);
  for (int k = 0; k < 300; ++k) {
    const Model model = random_model(random, 6);
    ASSERT_EQ(parse_model(to_string(model)), model);
  }
}

TEST(ModelNotation, ReadsWhatPeopleWrite) {
  const std::pair<const char*, const char*> cases[] = {
      {" M1(C) + M1(H)+M_2(R) KO 0 : a + ( 1* , 2* ) # note", "C+H+M2(R): a+(1*,2)"},
      {"ℂ ⊕ ℍ ⊕ M₁₀(ℂ): a+(1,2)×3 b−(1,1∗); a–b", "C+H+M10(C): a+(1,2)x3 b-(1,1*); a--b"},
      {"C: a+(1,1) x3-(1,1)x1;", "C: a+(1,1) x3-(1,1)"},
      {"C ko6:a+(1,1)A+(1,1);a--~A a -- ~ a", "C ko6: a+(1,1) A+(1,1); a--~A a--~a"},
      {"R:", "R:"}};
  for (const auto& [written, printed] : cases) EXPECT_EQ(to_string(parse_model(written)), printed);
}

void expect_model_fault(const std::string& line, std::size_t column, const char* cause) {
  try {
    parse_model(line);
    ADD_FAILURE() << line;
  } catch (const InputError& error) {
    EXPECT_EQ(error.column(), column) << line;
    EXPECT_THAT(error.what(), testing::HasSubstr(cause));
  }
}

TEST(ModelNotation, AFaultHasItsColumnAndCause) {
  expect_model_fault("3: (1,2)>(1,1)", 1, "'krajewski models' lists its models");
  expect_model_fault("C+Q: a+(1,1)", 3, "expected a summand");
  expect_model_fault("M0(C):", 1, "from 1 to the limit");
  expect_model_fault("C ko2:", 5, "must be 0 or 6");
  expect_model_fault("C+H: a+(1,3)", 11, "no index 3");
  expect_model_fault("C: a(1,1)", 5, "chirality");
  expect_model_fault("C: ν-(1,1)", 4, "Latin letters");
  expect_model_fault("C: a+(1,1) a-(1,1)", 12, "used twice");
  expect_model_fault("C: a+(1,1)x0", 4, "copies");
  expect_model_fault("C: a+(1,1) b-(1,1) a--b", 20, "';'");
  expect_model_fault("C: a+(1,1); a--b", 16, "no multiplet is named b");
  expect_model_fault("C: a+(1,1) b+(1,1); a--b", 21, "equal chiralities");
  expect_model_fault("C: a+(1,1) b+(1,1); a--~b", 21, "only KO-dimension 6");
  expect_model_fault("C ko6: a+(1,1) b-(1,1); a--~b", 25, "equal chiralities");
  expect_model_fault("C: a+(1,1) b-(1,1); a--b b--a", 26, "repeats");
  expect_model_fault("C ko6: a+(1,1) b+(1,1); a--~b b--~a", 31, "repeats");
}

TEST(ModelNotation, RefusesWhatIsPastTheLimits) {
  expect_model_fault("C+C+C+C+C+C+C+C+C+C+C+C+C+C+C+C+C:", 33, "limit of 16");
  expect_model_fault("M501(H):", 1, "limit of 1000");
  expect_model_fault("M99999999999999999999(C):", 2, "limit of 1000");
  expect_model_fault("C: a+(1,1)x1000001", 12, "limit of 1000000");
  expect_model_fault("C: " + std::string(65, 'a') + "+(1,1)", 4, "limit of 64");
  std::string line = "C: ";
  for (int k = 0; k < max_multiplets; ++k) line += "a" + std::to_string(k) + "+(1,1) ";
  EXPECT_EQ(parse_model(line).multiplets().size(), max_multiplets);
  expect_model_fault(line + "b+(1,1)", line.size() + 1, "limit of 256");
}

TEST(Model, TheConstructorChecksAsTheParserDoes) {
  const Algebra algebra = parse_algebra("C+H");
  EXPECT_THROW(Model({}), InputError);
  EXPECT_THROW(Model(algebra, Ko::zero, {{"<b>", 1, {1}, {2}}}), InputError);
  EXPECT_THROW(Model(algebra, Ko::zero, {{"a", 2, {1}, {2}}}), InputError);
  EXPECT_THROW(Model(algebra, Ko::zero, {{"a", 1, {1}, {2}}}, {{0, 1}}), InputError);
  EXPECT_EQ(Model(algebra, Ko::zero, {{"a", 1, {1}, {2, true}}}), parse_model("C+H: a+(1,2)"));
}

}  // namespace
}  // namespace krajewski
