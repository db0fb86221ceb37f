#include "engine/run/diagram_list.hpp"

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace krajewski::testing_support {
namespace {

TEST(ListText, IsWhatToStringGives) {
  std::mt19937_64 random(3);
  for (const Ko ko : {Ko::zero, Ko::six}) {
    for (const int size : {3, 4, 7, 10, 13, 15, 16}) {
      DiagramList list(size, ko, 2 * size);
      for (int k = 0; k < 500; ++k) {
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

      std::string expected;
      std::string lines;
      for (const auto& [text, label] : plain) expected += text + '\n';
      write_lines(list, [&](std::string_view some) { lines += some; });
      EXPECT_TRUE(lines == expected) << size;
    }
  }
}

TEST(ListText, RefusesADamagedRecord) {
  // Two bits of level, then 14 for each arrow: its cells and its tag.
  constexpr std::uint64_t one_arrow = std::uint64_t{1} << 62 | std::uint64_t{1} << 50;
  const std::uint64_t outside_the_body = one_arrow | std::uint64_t{0xfff} << 50;
  const std::uint64_t without_a_centre = one_arrow | std::uint64_t{Code::horizontal} << 48;
  const std::uint64_t too_many_arrows = one_arrow | std::uint64_t{1} << 63;
  const auto write = [](std::uint64_t record) {
    DiagramList list(13, Ko::zero, 2);
    list.add_records(std::vector{record});
    write_lines(list, [](std::string_view) {});
  };
  EXPECT_NO_THROW(write(one_arrow));
  for (const std::uint64_t record :
       {outside_the_body, without_a_centre, too_many_arrows, one_arrow | 3}) {
    EXPECT_THROW(write(record), InputError) << record;
  }
}

TEST(DiagramList, ReadsAnyRecordsFromDiskAndMemory) {
  RunControl control({});
  control.list_bytes = 400;
  DiagramList list(16, Ko::zero, 6);
  std::vector<std::uint64_t> words(std::size_t{60} * list.words());
  std::iota(words.begin(), words.end(), 0);
  list.add_records(words, control);
  for (std::size_t first = 0; first <= 45; ++first) {
    std::vector<std::uint64_t> found(std::size_t{15} * list.words());
    list.read_records(first, found);
    EXPECT_TRUE(
        std::ranges::equal(found, std::span(words).subspan(first * list.words(), found.size())));
  }
}

}  // namespace
}  // namespace krajewski::testing_support
