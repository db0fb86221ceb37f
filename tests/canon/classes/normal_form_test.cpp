#include "canon/classes/normal_form.hpp"

#include "canon/classes/colouring.hpp"
#include "canon/strategies/every_relabelling.hpp"
#include "tests/support/literal.hpp"
#include "tests/support/properties.hpp"
#include "tests/support/symmetric.hpp"

namespace krajewski {
namespace {

using namespace testing_support;

/// The definition, with no subtree skipped.
void all_leaves(const Flat& flat, Colouring colouring, std::set<Code>& codes) {
  colouring.refine(flat);
  if (colouring.is_discrete()) {
    codes.insert(encode(flat, colouring.relabelling()));
    return;
  }
  for (int index = 0; index < flat.size; ++index) {
    if ((colouring.first_tie() >> index & 1) == 0) continue;
    Colouring child = colouring;
    child.single_out(index);
    all_leaves(flat, child, codes);
  }
}

bool is_least_leaf(const Diagram& diagram) {
  const Flat flat = flatten(diagram);
  std::set<Code> codes;
  for (const bool reverse : {false, true}) all_leaves(flat, Colouring(flat, reverse), codes);
  const NormalForm form = find_normal_form(flat);
  return form.code == *codes.begin() && encode(flat, form.relabelling) == form.code;
}

std::uint64_t counted_class_size(const Diagram& diagram) {
  const Flat flat = flatten(diagram);
  std::set<Code> codes;
  any_relabelling(flat.size, [&](const Relabelling& relabelling) {
    codes.insert(encode(flat, relabelling));
    return false;
  });
  return codes.size();
}

TEST(PaperFigures, ThreeEquivalentDiagrams) {
  const Diagram first = parse_diagram("3: (1,1)<(1,2)(2,1) (3,3)>(3,2)");
  EXPECT_TRUE(equivalent(first, parse_diagram("3: (3,3)<(3,1)(1,3) (2,2)>(2,1)")));
  EXPECT_TRUE(equivalent(first, parse_diagram("3: (1,1)>(1,2)(2,1) (3,2)>(3,3)")));
  EXPECT_FALSE(equivalent(first, parse_diagram("3: (1,1)<(1,2)(1,2) (3,3)>(3,2)")));
}

TEST(NormalForm, IsTheSameForEquivalentDiagrams) {
  for_random_diagrams(16, 32, [](const Diagram& diagram, std::mt19937_64& random) {
    RC_ASSERT(normal_form(random_equivalent(random, diagram)) == normal_form(diagram));
  });
}

TEST(NormalForm, StaysInTheClass) {
  for_random_diagrams(4, 6, [](const Diagram& diagram, auto&) {
    RC_ASSERT(literal::least_writing(normal_form(diagram)) == literal::least_writing(diagram));
  });
}

TEST(NormalForm, PruningKeepsTheLeastLeafAndTheGroup) {
  for_random_diagrams(6, 5, [](const Diagram& diagram, auto&) {
    RC_ASSERT(is_least_leaf(diagram));
    RC_ASSERT(class_size(diagram) == counted_class_size(diagram));
  });
  for (const Diagram& diagram : symmetric_diagrams(7)) {
    EXPECT_TRUE(is_least_leaf(diagram)) << diagram;
    EXPECT_EQ(class_size(diagram), counted_class_size(diagram)) << diagram;
  }
  EXPECT_TRUE(is_least_leaf(symmetric_diagrams(11).back()));
}

TEST(NormalForm, HandlesSymmetricDiagramsOfTheLargestBody) {
  std::mt19937_64 random(1);
  for (const Diagram& diagram : symmetric_diagrams(max_body)) {
    const Flat flat = flatten(diagram);
    for (const Relabelling& automorphism : automorphism_generators(flat)) {
      EXPECT_EQ(encode(flat, automorphism), encode(flat, Relabelling::identity()));
    }
    for (int trial = 0; trial < 20; ++trial) {
      const Diagram image = random_equivalent(random, diagram);
      EXPECT_EQ(normal_form(image), normal_form(diagram));
      EXPECT_EQ(class_size(image), class_size(diagram));
    }
  }
  // Eight disjoint equal arrows: 2 * 16! / 8!.
  EXPECT_EQ(class_size(symmetric_diagrams(16).front()), 1'037'836'800U);
}

}  // namespace
}  // namespace krajewski
