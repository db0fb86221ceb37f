#include "engine/run/diagram_list.hpp"

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

namespace krajewski::testing_support {
namespace {

TEST(ListText, IsWhatToStringGives) {
  std::mt19937_64 random(3);
  for (const Ko ko : {Ko::zero, Ko::six}) {
    for (const int size : {4, 7, 10, 13, 15, 16}) {
      DiagramList list(size, ko, max_arrows);
      for (int k = 0; k < 200; ++k) {
        const Diagram diagram = random_diagram(random, size, ko, k % (2 * size + 1));
        list.add(encode(flatten(diagram), Relabelling::identity()), k % 2 ? Label::i : Label::zero);
      }
      std::vector<std::pair<std::string, Label>> plain;
      std::vector<std::pair<std::string, Label>> fast;
      list.for_each(
          [&](const Diagram& each, Label label) { plain.emplace_back(to_string(each), label); });
      for_each_text(list,
                    [&](std::string_view text, Label label) { fast.emplace_back(text, label); });
      EXPECT_EQ(fast, plain);
    }
  }
}

TEST(ListText, RefusesARecordOutsideTheBody) {
  DiagramList list(13, Ko::zero, 1);
  list.add_records(std::vector{~std::uint64_t{0} << 51});
  EXPECT_THROW(for_each_text(list, [](std::string_view, Label) {}), InputError);
}

}  // namespace
}  // namespace krajewski::testing_support
