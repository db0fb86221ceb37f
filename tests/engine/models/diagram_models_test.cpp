#include "engine/models/diagram_models.hpp"

#include <krajewski/search.hpp>

#include "tests/engine/models/literal_models.hpp"
#include "tests/engine/models/samples.hpp"
#include "tests/support/samples.hpp"

#include <gmock/gmock.h>

namespace krajewski {
namespace {

using namespace testing_support;

TEST(DiagramModels, CountsAreThoseOfTwoSeparatePrograms) {
  const std::vector<std::string> lines = data_lines("models.csv");
  ASSERT_EQ(lines.size(), 11);
  for (std::size_t k = 1; k < lines.size(); ++k) {
    SCOPED_TRACE(lines[k]);
    const auto cells = split(lines[k], ',');
    ModelChoice choice = {.standard_model = cells[1] == "--standard-model"};
    if (!choice.standard_model) choice.max_dim = cells[1].back() - '0';
    std::array<int, 4> counts = {};
    const Ko ko = cells[0].ends_with("ko6") ? Ko::six : Ko::zero;
    for (const Diagram& diagram : expected_irreducibles(std::stoi(cells[0]), ko)) {
      choice.anomaly_free = false;
      const std::size_t all = models_of(diagram, choice).size();
      counts[0] += all > 0 ? 1 : 0;
      counts[1] += int(all);
      EXPECT_TRUE(!choice.standard_model || has_standard_model(diagram) == (all > 0));
      choice.anomaly_free = true;
      for (const Model& model : models_of(diagram, choice)) {
        const Report report = report_on(model);
        ASSERT_TRUE(report.anomaly_free() && report.first_order()) << model;
        ++counts[2];
        counts[3] += report.charge_space.empty() ? 0 : 1;
      }
    }
    for (int c = 0; c < 4; ++c) EXPECT_EQ(counts[c], std::stoi(cells[2 + c]));
  }
}

Diagram small_random_diagram(std::mt19937_64& random, int most_arrows) {
  const int size = 2 + below(random, 2);
  const Ko ko = size == 3 && below(random, 2) == 0 ? Ko::six : Ko::zero;
  return random_diagram(random, size, ko, below(random, most_arrows + 1));
}

Algebra random_algebra(std::mt19937_64& random, int size) {
  const Algebra summands = parse_algebra("C+C+C+H+M3(C)");
  Algebra algebra(size);
  for (Summand& summand : algebra) summand = summands[below(random, summands.size())];
  return algebra;
}

TEST(DiagramModels, ListsEachClassOfThePlainEnumerationOnce) {
  std::mt19937_64 random(2005);
  for (int trial = 0; trial < 40; ++trial) {
    const Diagram diagram = small_random_diagram(random, 3);
    const Algebra algebra = random_algebra(random, diagram.size());
    SCOPED_TRACE(to_string(diagram) + " with " + to_string(algebra));
    const std::vector<Model> markings = every_marking(diagram, algebra);
    if (markings.size() > 64) continue;
    LiteralClasses classes;
    std::set<int> expected;
    for (const Model& model : markings) expected.insert(classes.class_of(model));
    std::vector<int> listed;
    for (const Model& model : models_of(diagram, {.algebra = algebra})) {
      listed.push_back(classes.class_of(model));
    }
    ASSERT_THAT(listed, testing::UnorderedElementsAreArray(expected));
  }
}

TEST(DiagramModels, MaxDimIsTheUnionOfAllAlgebras) {
  std::mt19937_64 random(2005);
  const Algebra summands = parse_algebra("R+C+M2(R)+M2(C)+H");
  for (int trial = 0; trial < 12; ++trial) {
    const Diagram diagram = small_random_diagram(random, 2);
    std::set<std::string> expected;
    for (int number = 0; number < 125; ++number) {
      Algebra algebra = {summands[number % 5], summands[number / 5 % 5], summands[number / 25]};
      algebra.resize(diagram.size());
      for (const Model& model : models_of(diagram, {.algebra = algebra})) {
        if (report_on(model).anomaly_free()) expected.insert(to_string(model));
      }
    }
    std::multiset<std::string> listed;
    for (const Model& model : models_of(diagram, {.max_dim = 2, .anomaly_free = true})) {
      listed.insert(to_string(model));
    }
    ASSERT_TRUE(std::ranges::equal(listed, expected)) << diagram;
  }
}

std::vector<int> verdicts_of(const Model& model) {
  const Report report = report_on(model);
  return {report.first_order(),
          report.anomaly_free(),
          std::abs(std::stoi(report.det)),
          int(report.scalars.size()),
          int(report.charge_space.size()),
          report.hypercharges ? int(report.hypercharges->size()) : -1,
          report.standard_model.has_value(),
          report.orientable()};
}

TEST(DiagramModels, NoStepOfTheSameChangesAVerdictOrTheNormalForm) {
  std::mt19937_64 random(2005);
  std::vector<Model> models;
  for (int trial = 0; trial < 100; ++trial) {
    const Diagram diagram = small_random_diagram(random, 4);
    const auto listed = models_of(diagram, {.algebra = random_algebra(random, diagram.size())});
    models.push_back(listed.at(below(random, listed.size())));
  }
  for (const Diagram& diagram : expected_irreducibles(6, Ko::six)) {
    for (const Model& model : models_of(diagram, {.standard_model = true})) models.push_back(model);
  }
  for (const Model& listed : models) {
    Model model = listed;
    for (int step = 0; step < 6; ++step) {
      ASSERT_EQ(normal_form(model), listed) << model;
      ASSERT_EQ(verdicts_of(model), verdicts_of(listed)) << model << " and " << listed;
      const auto next = one_step_from(model);
      model = next[below(random, next.size())];
    }
  }
}

TEST(DiagramModels, OnlyTheModelOfADiagramHasANormalForm) {
  EXPECT_THAT(models_of(parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)"), {.standard_model = true}),
              testing::ElementsAre(normal_form(parse_model(papers_model))));
  for (const char* line : {todays_model, "C+C: a+(1,2)", "C+C: a+(1,2) b-(2,1); a--b",
                           "C+C: a+(1,2) b-(1,1) c+(1,2) d-(1,1); a--b b--c c--d"}) {
    EXPECT_THROW(normal_form(parse_model(line)), InputError) << line;
  }
}

std::vector<Model> standard_models_with(const Diagram& diagram, ModelPruning pruning) {
  std::vector<Model> found;
  if (const auto models = DiagramModels::of(diagram, {.standard_model = true}, pruning)) {
    models->examine(0, models->candidates(), [&](Model&& model) { found.push_back(model); });
  }
  return found;
}

void expect_pruning_loses_nothing(const std::vector<Diagram>& diagrams) {
  std::size_t total = 0;
  for (const Diagram& diagram : diagrams) {
    const std::vector<Model> expected = standard_models_with(diagram, {false, false, false});
    total += expected.size();
    for (const ModelPruning pruning :
         {ModelPruning{}, ModelPruning{.quark_star = false}, ModelPruning{.lepton_arrow = false},
          ModelPruning{.parities = false}}) {
      ASSERT_EQ(standard_models_with(diagram, pruning), expected) << diagram;
    }
  }
  EXPECT_GT(total, 0);
}

/// The Standard Model's diagram, with random arrows beside it.
std::vector<Diagram> near_the_standard_model(int count) {
  std::mt19937_64 random(2005);
  std::vector<Diagram> diagrams;
  while (std::ssize(diagrams) < count) {
    const std::string further =
        to_string(random_diagram(random, 4, Ko::zero, 1 + below(random, 2)));
    try {
      diagrams.push_back(parse_diagram(further + " (1,2)>(1,1) (3,2)>(3,1)(3,1)"));
    } catch (const InputError&) {
      continue;  // Antiparallel.
    }
  }
  return diagrams;
}

TEST(DiagramModels, NoPruningLosesAStandardModel) {
  expect_pruning_loses_nothing(expected_irreducibles(5));
  expect_pruning_loses_nothing(expected_irreducibles(6, Ko::six));
  expect_pruning_loses_nothing(near_the_standard_model(100));
}

TEST(DiagramModels, DISABLED_SlowNoPruningLosesAStandardModel) {
  expect_pruning_loses_nothing(collect(Search{.size = 6}));
  expect_pruning_loses_nothing(collect(Search{.size = 8, .ko = Ko::six}));
}

TEST(DiagramModels, StandardModelsAreThoseThatPassOnTheGrid) {
  for (const Diagram& diagram : near_the_standard_model(6)) {
    const Algebra algebra = parse_algebra("C+H+M3(C)+C");
    const std::vector<Model> listed = models_of(diagram, {.standard_model = true});
    for (const Model& model : models_of(diagram, {.algebra = algebra, .anomaly_free = true})) {
      ASSERT_EQ(std::ranges::count(listed, model) == 1, extends_on_the_grid(model)) << model;
    }
  }
}

TEST(DiagramModels, AnyRangesAddUpToTheWhole) {
  const Diagram diagram = parse_diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)");
  const auto models = DiagramModels::of(diagram, {.max_dim = 2});
  std::vector<Model> pieced;
  for (std::uint64_t k = 0; k < models->candidates(); k += 7) {
    models->examine(k, std::min(k + 7, models->candidates()),
                    [&](Model&& model) { pieced.push_back(model); });
  }
  EXPECT_EQ(pieced, models_of(diagram, {.max_dim = 2}));
}

TEST(DiagramModels, RefusesWhatIsPastTheLimits) {
  const auto parallel_arrows = [](int count) {
    std::string line = "2:";
    for (int k = 0; k < count; ++k) line += " (1,1)>(1,2)";
    return parse_diagram(line);
  };
  const Diagram one = parallel_arrows(1);
  EXPECT_THROW(models_of(one, {}), InputError);
  EXPECT_THROW(models_of(one, {.max_dim = 1, .standard_model = true}), InputError);
  EXPECT_THROW(models_of(one, {.max_dim = max_dimension + 1}), InputError);
  EXPECT_THROW(models_of(one, {.algebra = parse_algebra("C")}), InputError);
  EXPECT_THROW(models_of(parse_diagram("16: (1,1)>(1,2)"), {.max_dim = 1000}), InputError);
  EXPECT_THROW(models_of(parallel_arrows(32), {.max_dim = 1}), InputError);
  EXPECT_THROW(models_of(parallel_arrows(9), {.algebra = parse_algebra("R+R")}), InputError);
  EXPECT_EQ(models_of(parallel_arrows(8), {.algebra = parse_algebra("R+R")}).size(), 1);
}

TEST(ModelStream, GivesTheSameOnAnyNumberOfThreads) {
  const ModelChoice choice = {.max_dim = 2};
  std::vector<Model> expected;
  for (const Diagram& diagram : expected_irreducibles(4, Ko::six)) {
    for (const Model& model : models_of(diagram, choice)) expected.push_back(model);
  }
  for (const int threads : {1, 3}) {
    ModelStream stream(choice, {.threads = threads});
    for (const Diagram& diagram : expected_irreducibles(4, Ko::six)) stream.add(diagram);
    for (const Model& model : expected) ASSERT_EQ(stream.next().value().model, model);
    EXPECT_FALSE(stream.next());
    for (const Diagram& diagram : expected_irreducibles(4, Ko::six)) stream.add(diagram);
    EXPECT_EQ(stream.next().value().diagram, expected_irreducibles(4, Ko::six)[0]);
    EXPECT_EQ(stream.count(), expected.size() - 1);
  }
}

TEST(ModelStream, GoesOnAfterARefusalAndStopsWhenCancelled) {
  std::atomic<bool> cancel = false;
  ModelStream stream({.algebra = parse_algebra("R+H")}, {.cancel = &cancel});
  for (const char* line : {"3:", "2: (1,1)>(1,2)"}) stream.add(parse_diagram(line));
  EXPECT_THROW(stream.next(), InputError);
  EXPECT_EQ(to_string(stream.next().value().model), "R+H: f1+(1,1) f2-(1,2); f1--f2");
  stream.add(parse_diagram("2:"));
  cancel = true;
  EXPECT_THROW(stream.count(), Cancelled);
}

}  // namespace
}  // namespace krajewski
