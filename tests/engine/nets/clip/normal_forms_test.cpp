#include "engine/nets/clip/normal_forms.hpp"

#include "canon/classes/normal_form.hpp"
#include "engine/simd/dispatch.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski {
namespace {

/// Returns the number of clippings that it compared.
std::size_t expect_plain_normal_forms(const Flat& main, int max_level) {
  const Packer packer(main.size, max_level);
  ClippingBatch batch(main.size, main.ko);
  batch.level = main.level;
  std::vector<std::uint64_t> expected;
  std::size_t compared = 0;
  const auto compare = [&] {
    std::vector<std::uint64_t> found(expected.size());
    pack_normal_forms(batch, packer, found.data());
    EXPECT_EQ(found, expected) << unflatten(main) << ' ' << vector_version();
    compared += std::exchange(batch.count, 0);
    expected.clear();
  };
  Clippings clippings;
  clippings.prepare(main, Clippings::Copies::alike);
  clippings.walk([&](const Clipping& clipping) {
    const unsigned spare = batch.count % 3;
    KeyBuffer key{};
    packer.pack(find_normal_form(clippings.current()).code, key.data());
    key[packer.words() - 1] |= spare;
    expected.insert(expected.end(), key.begin(), key.begin() + packer.words());
    batch.add(main, clipping, spare);
    if (batch.count == ClippingBatch::capacity) compare();
    return compared < 2 * ClippingBatch::capacity;
  });
  compare();
  return compared;
}

TEST(BatchedNormalForms, AreThePlainOnesInEveryVersion) {
  const std::string before = vector_version();
  for (const std::string& version : vector_versions()) {
    force_vector_version(version);
    if (!ClippingBatch::takes(1, 1)) continue;
    std::mt19937_64 random(2005);
    std::size_t compared = 0;
    for (int trial = 0; trial < 1500; ++trial) {
      const int size = 2 + trial % (ClippingBatch::largest_body - 1);
      const int level = 1 + trial % ClippingBatch::highest_level;
      const Ko ko = size > 2 && trial % 3 == 0 ? Ko::six : Ko::zero;
      Flat main = flatten(testing_support::random_diagram(random, size, ko, level));
      for (int k = 0; k < main.level; ++k) main.slots[k] = from_tail(main.slots[k]);
      compared += expect_plain_normal_forms(main, level + trial % 5 * 4);
    }
    EXPECT_GT(compared, 20'000U);
  }
  force_vector_version(before);
}

TEST(BatchedNormalForms, LeaveLargeDiagramsToTheReference) {
  EXPECT_FALSE(ClippingBatch::takes(ClippingBatch::largest_body + 1, 1));
  EXPECT_FALSE(ClippingBatch::takes(2, ClippingBatch::highest_level + 1));
}

}  // namespace
}  // namespace krajewski
