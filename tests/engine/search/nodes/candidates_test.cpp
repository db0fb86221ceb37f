#include "engine/search/nodes/candidates.hpp"

#include "canon/classes/code.hpp"
#include "canon/diagram/writing.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

/// Every valid diagram with one more arrow, as a new component or on any writing of an old one.
std::set<std::string> plain_successors(const Diagram& diagram) {
  std::set<std::string> all;
  const auto try_to_add = [&](std::vector<Component> components, std::size_t number) {
    const Cell centre = components[number].centre;
    components[number].far_ends.emplace_back();
    for (int k = 1; k <= diagram.size(); ++k) {
      for (const Cell far_end : {Cell{centre.row, k}, Cell{k, centre.column}}) {
        components[number].far_ends.back() = far_end;
        try {
          all.insert(to_string(tidy(Diagram(diagram.size(), diagram.ko(), components))));
        } catch (const InputError&) {
          continue;  // Forbidden.
        }
      }
    }
  };
  for (std::size_t number = 0; number < diagram.components().size(); ++number) {
    for (const Component& writing : writings(diagram.components()[number], diagram.ko())) {
      std::vector<Component> components = diagram.components();
      components[number] = writing;
      try_to_add(components, number);
    }
  }
  for (int cell = 0; cell < diagram.size() * diagram.size(); ++cell) {
    std::vector<Component> components = diagram.components();
    components.push_back({{cell / diagram.size() + 1, cell % diagram.size() + 1}, 1, {}});
    try_to_add(components, components.size() - 1);
  }
  return all;
}

TEST(Candidates, AreAllPiecesThatFit) {
  std::mt19937_64 random(11);
  for (int round = 0; round < 30; ++round) {
    const Ko ko = round % 3 == 0 ? Ko::six : Ko::zero;
    const Diagram diagram = testing_support::random_diagram(random, ko == Ko::six ? 8 : 5, ko, 3);
    const Partial partial(flatten(diagram));
    std::set<std::string> found;
    for (const Piece piece : all_pieces(partial)) {
      found.insert(to_string(tidy(diagram_of(partial.with(piece)))));
    }
    EXPECT_EQ(found, plain_successors(diagram)) << diagram;
  }
}

TEST(Candidates, AreTheSameInEveryVersion) {
  for_random_partials(100, [](const Partial& partial, auto&) {
    Slack slack;
    slack.set(SignedSets::all_plain(partial.size), partial, false);
    TightSets tight_sets;
    tight_sets.set(slack, partial, partial.components);
    std::vector<PieceList> lists;
    for_each_vector_version([&] {
      lists.push_back(all_pieces(partial, tight_sets));
      EXPECT_TRUE(std::ranges::equal(lists.back(), lists.front()));
    });
  });
}

TEST(Candidates, AreTakenByTheirVerdictsInEveryVersion) {
  for_each_vector_version([] {
    for_random_partials(40, [](const Partial& partial, std::mt19937_64& random) {
      PieceList list = all_pieces(partial);
      std::vector<std::uint8_t> verdicts(list.size() + PieceList::padding);
      for (std::uint8_t& verdict : verdicts) verdict = random() % 4;
      std::vector<Piece> left;
      std::vector<Piece> wanted;
      std::vector<Piece> marked_extensions;
      for (int k = 0; k < list.size(); ++k) {
        if (verdicts[k] == 0) left.push_back(list[k]);
        if (verdicts[k] == 1) wanted.push_back(list[k]);
        if (verdicts[k] != 0 && !list[k].is_single()) marked_extensions.push_back(list[k]);
      }
      PieceList chosen;
      PieceList extensions;
      take_marked(list, verdicts.data(), 1, chosen, extensions);
      EXPECT_TRUE(std::ranges::equal(list, left));
      EXPECT_TRUE(std::ranges::equal(chosen, wanted));
      EXPECT_TRUE(std::ranges::equal(extensions, marked_extensions));
    });
  });
}

TEST(Candidates, LoseJustTheGivenSingleArrowsInEveryVersion) {
  for_each_vector_version([] {
    int total = 0;
    for_random_partials(40, [&](const Partial& partial, std::mt19937_64& random) {
      PieceList list = all_pieces(partial);
      PieceList arrows = list;
      arrows.drop_if([&](Piece piece, int) { return piece.is_single() || random() % 4 != 0; });
      PieceList expected = list;
      const int dropped = expected.drop_if([&](Piece piece, int) {
        return piece.is_single() && std::ranges::any_of(arrows, [&](Piece arrow) {
                 return arrow.row == piece.row && arrow.tail() == piece.tail() &&
                        arrow.head() == piece.head();
               });
      });
      EXPECT_EQ(drop_single_arrows(list, arrows), dropped);
      EXPECT_TRUE(std::ranges::equal(list, expected));
      total += dropped;
    });
    EXPECT_GT(total, 100);
  });
}

}  // namespace
}  // namespace krajewski::search
