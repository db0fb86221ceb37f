#include <krajewski/lists.hpp>

#include <gtest/gtest.h>

namespace krajewski {
namespace {

ByteSource source_of(std::string_view& rest) {
  return [&rest](std::span<char> buffer) {
    const std::size_t count = rest.copy(buffer.data(), buffer.size());
    rest.remove_prefix(count);
    return count;
  };
}

PackedList read_from(std::string_view text) {
  return read_diagrams(source_of(text));
}

std::vector<Diagram> diagrams_in(const PackedList& list) {
  std::vector<Diagram> diagrams;
  for (const auto& item : list.slice(0, list.size())) diagrams.push_back(item.diagram);
  return diagrams;
}

TEST(PackedList, HoldsWhatCollectGives) {
  const PackedList found = packed_list(Search{.size = 4});
  EXPECT_EQ(diagrams_in(found), collect(Search{.size = 4}));
  EXPECT_EQ(found.at(23).diagram, collect(Search{.size = 4}).back());
  EXPECT_THROW(found.at(24), std::out_of_range);
  EXPECT_THROW(found.slice(1, SIZE_MAX), std::out_of_range);
  EXPECT_TRUE(found.slice(24, 0).empty());

  const PackedList classes = packed_list(Nets{.size = 3, .max_level = 2});
  EXPECT_EQ(diagrams_in(classes), collect(Nets{.size = 3, .max_level = 2}));
  for (const auto& [diagram, label] : classes.slice(0, classes.size())) {
    EXPECT_EQ(label, label_of(diagram));
  }
}

TEST(PackedList, ReadsBackEachFormatAsItWasWritten) {
  std::vector<Diagram> diagrams = collect(Search{.size = 5, .max_level = 3});
  for (const char* line : {"3:", "16 ko6: (16,15)<(16,1)", "3: (3,2)>(3,1)(3,1) (1,2)>(1,1)"}) {
    diagrams.push_back(parse_diagram(line));
  }
  for (const ListFormat format :
       {ListFormat::text, ListFormat::jsonl, ListFormat::json, ListFormat::csv}) {
    std::string text;
    ListWriter writer([&](std::string_view part) { text += part; }, format);
    for (const Diagram& diagram : diagrams) writer.write(diagram);
    EXPECT_THROW(writer.write(parse_model("C:")), InputError);
    writer.finish();
    const PackedList list = read_from(text);
    EXPECT_EQ(diagrams_in(list), diagrams);
    EXPECT_EQ(list.slice(63, 2).back().diagram, diagrams[64]);
  }
}

TEST(PackedList, KeepsALongListThatWasReadInAFile) {
  // Each takes 99 bytes, so that 200,000 are more than stay in memory.
  const auto numbered = [](int k) {
    std::vector<Component> components(max_arrows, {{1, 2}, -1, {{1, 3}}});
    components[k % max_arrows].centre.column = 4 + k % 13;
    return Diagram(max_body, Ko::zero, components);
  };
  constexpr int period = 13 * max_arrows;
  constexpr int count = 480 * period;
  std::string lines;
  for (int k = 0; k < period; ++k) lines += to_string(numbered(k)) + '\n';
  std::string_view rest;
  int rounds = 0;
  const PackedList list = read_diagrams([&](std::span<char> buffer) {
    if (rest.empty() && rounds++ < count / period) rest = lines;
    return source_of(rest)(buffer);
  });
  ASSERT_EQ(list.size(), count);
  for (int k = count - 1; k >= 0; k -= 997) EXPECT_EQ(list.at(k).diagram, numbered(k));
}

TEST(PackedList, AFaultHasItsPlace) {
  const auto fault_in = [](std::string_view text) -> std::string {
    try {
      read_from(text);
    } catch (const ListError& error) {
      return std::to_string(error.line()) + ':' + std::to_string(error.column()) + ' ' +
             error.what();
    }
    return "none";
  };
  EXPECT_EQ(fault_in("2: (1,1)>(1,2)\n3: (1,2)>(1,4)\n"),
            "2:10 cell (1,4) is outside the 3x3 body");
  EXPECT_EQ(fault_in(R"x([{"diagram": "3: (1,2)>(1,4)"}])x"),
            "1:24 cell (1,4) is outside the 3x3 body");
  EXPECT_EQ(fault_in("2: (1,1)>(1\n# INCOMPLETE: this output was cut short\n"),
            "0:0 the program that wrote this list was stopped");
  EXPECT_EQ(fault_in("A title\ndiagram,n\n\"2: (1,1)>(1,2)\",2\n"), "none");
}

TEST(ListWriter, WritesModelsThatCanBeRead) {
  const Model model = parse_model("C+H: L+(1,2) e-(1,1*); L--e");
  std::string text;
  ListWriter writer([&](std::string_view part) { text += part; }, ListFormat::csv);
  writer.write(model);
  writer.finish();
  EXPECT_EQ(text, "diagram,model,algebra\n,\"C+H: L+(1,2) e-(1,1*); L--e\",C+H\n");
  std::vector<Model> models;
  std::string_view rest = text;
  read_models(source_of(rest), [&](const Model& each) { models.push_back(each); });
  EXPECT_EQ(models, std::vector{model});
}

}  // namespace
}  // namespace krajewski
