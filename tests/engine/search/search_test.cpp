#include <krajewski/search.hpp>

#include "canon/strategies/strategy.hpp"
#include "engine/search/search_job.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace krajewski {
namespace {

using namespace testing_support;

template <class Predicate>
std::vector<Diagram> those_of(std::vector<Diagram> diagrams, Predicate holds) {
  std::erase_if(diagrams, [&](const Diagram& diagram) { return !holds(diagram); });
  return diagrams;
}

TEST(Search, FindsTheStoredLists) {
  for (const Search& search :
       {Search{2}, Search{3}, Search{4}, Search{5}, Search{4, Ko::six}, Search{6, Ko::six}}) {
    EXPECT_EQ(classes_of(collect(search)),
              classes_of(expected_irreducibles(search.size, search.ko)))
        << search.size;
  }
}

TEST(Search, FindsTheTotalsOfSeparatePrograms) {
  EXPECT_EQ(count(Search{6}), 2245);
  EXPECT_EQ(count(Search{8, Ko::six}), 763);
}

TEST(Search, FindsNothingWhereNoMatrixIsRegular) {
  for (const Search& search : {Search{1}, Search{1, Ko::six}, Search{2, Ko::six},
                               Search{15, Ko::six}, Search{16, Ko::zero, 7}}) {
    EXPECT_EQ(count(search), 0) << search.size;
  }
}

TEST(Search, VisitsNormalFormsByLevel) {
  int level = 0;
  visit(Search{5}, [&](const Diagram& diagram, Label label) {
    EXPECT_EQ(diagram, normal_form(diagram));
    EXPECT_EQ(label, Label::i);
    EXPECT_GE(diagram.level(), level);
    level = diagram.level();
  });
  EXPECT_EQ(level, 5);
}

TEST(Search, ALevelCutsTheListOff) {
  for (const Search& whole : {Search{2}, Search{5}, Search{6}, Search{8, Ko::six}}) {
    const std::vector<Diagram> all = collect(whole);
    for (int level = 1; level <= whole.size + 1; ++level) {
      EXPECT_EQ(collect(Search{whole.size, whole.ko, level}),
                those_of(all, [&](const Diagram& diagram) { return diagram.level() <= level; }));
    }
  }
}

TEST(Search, FiltersSelectFromTheList) {
  EXPECT_EQ(count(Search{.size = 5, .connected = true}), 1489);
  EXPECT_EQ(count(Search{.size = 5, .orientable = true}), 922);
  for (const Search& whole : {Search{5}, Search{6}, Search{8, Ko::six}}) {
    const std::vector<Diagram> orientable = those_of(collect(whole), is_orientable);
    Search search = whole;
    search.orientable = true;
    EXPECT_EQ(collect(search), orientable);
    search.connected = true;
    EXPECT_EQ(collect(search), those_of(orientable, is_connected));
  }
}

TEST(Search, GrowingCornersGivesTheSublistThatThePlainRulesGive) {
  EXPECT_EQ(count(Search{.size = 5, .corner_rule = CornerRule::grow}), 1539);
  for (const int size : {3, 4, 5, 6}) {
    EXPECT_EQ(collect(Search{.size = size, .corner_rule = CornerRule::grow}),
              those_of(collect(Search{size}), [](const Diagram& diagram) {
                return label_of(diagram, CornerRule::grow) == Label::i;
              }));
  }
}

TEST(Search, ThreadsAndStrategiesChangeNothing) {
  const std::vector<Diagram> expected = collect(Search{5}, {.threads = 1});
  EXPECT_EQ(collect(Search{5}, {.threads = 7}), expected);
  for (const Strategy& strategy : strategies()) {
    EXPECT_EQ(collect(Search{5}, {.strategy = std::string(strategy.name)}), expected)
        << strategy.name;
  }
}

TEST(Search, RefusesWhatItCannotDoExactly) {
  for (const Search& search : {Search{0}, Search{17}, Search{12}, Search{4, Ko::zero, 0}}) {
    EXPECT_THROW(make_search_job(search), InputError) << search.size;
  }
  EXPECT_THROW(count(Search{1}, {.strategy = "guess"}), InputError);
}

TEST(Search, CanBeCancelledWhileItPlansAndWhileItRuns) {
  std::atomic<bool> cancel = true;
  RunOptions options{.cancel = &cancel};
  EXPECT_THROW(count(Search{11}, options), Cancelled);
  cancel = false;
  options.on_progress = [&](const Progress&) { cancel = true; };
  EXPECT_THROW(count(Search{7}, options), Cancelled);
}

}  // namespace
}  // namespace krajewski
