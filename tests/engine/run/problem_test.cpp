#include "engine/run/problem.hpp"

#include <krajewski/diagram.hpp>

#include "tests/engine/run/mock_job.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

TEST(Problem, IsReadAsItIsWritten) {
  for (const char* text :
       {"search 5", "search 8 --ko 6 --max-level 4 --connected --orientable --grow-corners",
        "nets 5 6", "nets 4 3 --ko 6 --list i0"}) {
    EXPECT_EQ(problem_text(parse_problem(text)), text);
  }
  EXPECT_EQ(problem_text(Nets{3, 2, Ko::zero, "0ri"}), "nets 3 2 --list ir0");
}

TEST(Problem, RefusesWhatItDoesNotKnow) {
  for (const char* text : {"", "search", "search 17", "search 5 --new", "search 5 --ko 2",
                           "nets 3 99", "nets 3 3 --list x", "search 2000000000"}) {
    EXPECT_THROW(parse_problem(text), InputError) << text;
  }
}

TEST(Problem, AListThatContradictsTheCountsIsWithheld) {
  const Nets nets{5, 5, Ko::zero, "i"};
  Results results{{{.level = 1, .i = 1, .r = 7}}, list_for(nets)};
  EXPECT_THROW(check_list_length(nets, results), RunError);
  results.diagrams.add(testing_support::mock_codes()[0], Label::i);
  EXPECT_NO_THROW(check_list_length(nets, results));
}

TEST(Part, IsReadStrictly) {
  EXPECT_EQ(parse_part("3/16"), (Part{3, 16}));
  for (const char* text : {"", "3", "3/", "/3", "16/16", "0/0", "-1/4", "1/4x", "0/1000001"}) {
    EXPECT_THROW(parse_part(text), InputError) << text;
  }
}

}  // namespace

}  // namespace krajewski
