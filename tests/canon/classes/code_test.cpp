#include "canon/classes/code.hpp"

#include "tests/support/properties.hpp"

namespace krajewski {
namespace {

using namespace testing_support;

TEST(Packer, IsAsNarrowAsBodyAndLevelAllow) {
  EXPECT_EQ(Packer(5, 6).words(), 1);
  EXPECT_EQ(Packer(6, 7, false).words(), 1);
  EXPECT_EQ(Packer(6, 7).words(), 2);
  EXPECT_EQ(Packer(16, 20).words(), 5);
  EXPECT_EQ(Packer(max_body, max_arrows).words(), max_key_words);
}

TEST(Packer, RefusesWhatDoesNotFit) {
  EXPECT_THROW(Packer(max_body + 1, 2), InputError);
  EXPECT_THROW(Packer(4, max_arrows + 1), InputError);
  const Flat two = flatten(parse_diagram("2: (1,1)>(1,2)(1,2)"));
  KeyBuffer key;
  EXPECT_THROW(Packer(2, 1).pack(encode(two, Relabelling::identity()), key.data()),
               std::logic_error);
}

TEST(Code, IsTheSameWithAndWithoutVectors) {
  for_random_diagrams(5, 8, [](const Diagram& diagram, std::mt19937_64& random) {
    Relabelling relabelling = Relabelling::identity();
    std::shuffle(relabelling.image.begin(), relabelling.image.begin() + diagram.size(), random);
    relabelling.reverse = random() % 2 == 0;
    const Flat flat = flatten(diagram);
    RC_ASSERT(encode(flat, relabelling) == encode_plainly(flat, relabelling));
  });
}

TEST(Packer, KeepsCodesAndTheirOrder) {
  for_random_diagrams(16, 32, [](const Diagram& a, std::mt19937_64& random) {
    const int other_level = std::max(a.level() - int(random() % 2), 0);
    const Diagram b = random_diagram(random, a.size(), a.ko(), other_level);
    const Packer packer(a.size(), a.level());
    const Code code_a = encode(flatten(a), Relabelling::identity());
    const Code code_b = encode(flatten(b), Relabelling::identity());
    KeyBuffer key_a{};
    KeyBuffer key_b{};
    packer.pack(code_a, key_a.data());
    packer.pack(code_b, key_b.data());
    RC_ASSERT(packer.unpack(key_a.data()) == code_a);
    RC_ASSERT((key_a < key_b) == (code_a < code_b));
    RC_ASSERT((key_a[packer.words() - 1] & 3) == 0U);
  });
}

}  // namespace
}  // namespace krajewski
