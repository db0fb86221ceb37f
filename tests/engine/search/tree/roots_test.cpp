#include "engine/search/tree/roots.hpp"

#include "engine/search/algebra/elimination.hpp"
#include "engine/search/nodes/candidates.hpp"
#include "engine/search/nodes/symmetry.hpp"
#include "tests/engine/search/samples.hpp"

namespace krajewski::search {
namespace {

Roots roots_of(int size, Ko ko, const RunOptions& options = {}) {
  RunControl control(options);
  return {size, ko, max_arrows, [](const Partial&) { return 0; }, control};
}

bool is_perfect(const Partial& partial) {
  return Elimination().run(partial) == partial.size - 2 * partial.level;
}

TEST(Roots, AreThePerfectClassesOfTheNets) {
  for (const Nets& nets : {Nets{5, 2}, Nets{7, 3}, Nets{8, 3, Ko::six}}) {
    std::vector<Diagram> perfect{Diagram(nets.size, nets.ko)};
    visit(nets, [&](const Diagram& diagram, Label) {
      if (is_perfect(Partial(flatten(diagram)))) perfect.push_back(diagram);
    });
    const Roots roots = roots_of(nets.size, nets.ko);
    std::vector<Diagram> found;
    for (RootId root = 0; root < roots.count(); ++root) {
      found.push_back(diagram_of(roots.diagram(root)));
      EXPECT_TRUE(root == 0 || roots.level(root) <= roots.level(root - 1));
    }
    EXPECT_EQ(testing_support::classes_of(found), testing_support::classes_of(perfect));
  }
}

TEST(Roots, TheTableAgreesWithNormalForms) {
  std::mt19937_64 random(7);
  for (const auto& [size, ko] : {std::pair(9, Ko::zero), std::pair(10, Ko::six)}) {
    const Roots roots = roots_of(size, ko);
    int corners = 0;
    for (int round = 0; round < 300; ++round) {
      Partial partial(size, ko);
      Placement placement = roots.of_empty();
      while (partial.level < roots.top_level()) {
        PieceList pieces = all_pieces(partial);
        if (partial.level > 0 && random() % 3 == 0) {
          pieces.drop_if([](Piece piece, int) { return piece.is_single(); });
        }
        const Piece piece = pieces[int(random() % pieces.size())];
        const Partial larger = partial.with(piece);
        const RootId root = roots.after(placement, partial, partial.all(), piece);
        ASSERT_EQ(root != no_root, is_perfect(larger)) << diagram_of(larger);
        if (root == no_root) break;
        ASSERT_TRUE(equivalent(diagram_of(roots.diagram(root)), diagram_of(larger)));
        if (larger.level < roots.top_level()) {
          roots.place_after(Placement(placement), partial, partial.all(), piece, placement);
        }
        corners += piece.is_single() ? 0 : 1;
        partial = larger;
      }
    }
    EXPECT_GT(corners, 20);
  }
}

TEST(Roots, ATableBeyondTheMemoryCapIsRefused) {
  EXPECT_THROW(roots_of(12, Ko::six, {.memory_bytes = 1 << 20}), RunError);
}

TEST(Symmetry, ImagesOfAPieceGiveEquivalentDiagrams) {
  int moved = 0;
  for (const char* text :
       {"5: (1,2)>(1,3) (2,1)>(2,4)", "5: (1,1)>(1,2)(3,1)", "6: (1,2)>(1,3)(4,2)",
        "4: (1,2)>(1,3) (1,2)>(1,3)", "5: (1,2)>(1,3)(1,4)", "5: (1,1)>(1,2) (3,3)<(3,4)",
        "6 ko6: (1,2)>(1,3)(4,2)", "6 ko6: (1,2)>(1,3) (4,5)>(4,6)"}) {
    const Partial partial(flatten(parse_diagram(text)));
    const Symmetry symmetry(partial);
    for (const Piece piece : all_pieces(partial)) {
      const Diagram expected = normal_form(diagram_of(partial.with(piece)));
      for (const Piece image : symmetry.orbit(piece)) {
        ASSERT_EQ(normal_form(diagram_of(partial.with(image))), expected) << text;
        moved += image == piece || piece.is_single() ? 0 : 1;
      }
    }
  }
  EXPECT_GT(moved, 100);
}

}  // namespace
}  // namespace krajewski::search
