#include "engine/run/stored/part_file.hpp"

#include "tests/engine/run/mock_job.hpp"

namespace krajewski::testing_support {
namespace {

std::string part_of(MockJob& job, Part part, const Problem& problem = mock_problem) {
  std::string text;
  write_part(run_mock(job, {problem, part}), [&](std::string_view line) { text += line; });
  return text;
}

std::string small_part(Part part, const Problem& problem = mock_problem,
                       const std::string& division = "mock 1") {
  MockJob job;
  job.diagrams = 3;
  job.division = division;
  return part_of(job, part, problem);
}

/// The files are called a, b, c and so on.
std::string merged(const std::vector<std::string>& files) {
  RunControl control(with_threads(1));
  control.list_bytes = 4000;
  PartMerger merger(control);
  char name = 'a';
  for (const std::string& file : files) {
    std::istringstream input(file);
    merger.read(input, std::string(1, name++));
  }
  return text_of(merger.finish().results);
}

auto merging(const std::vector<std::string>& files) {
  return [files] { merged(files); };
}

TEST(Merge, GivesTheWholeRunInAnyOrderAndWithMorePartsThanTasks) {
  for (const std::uint32_t count : {1, 2, 7, 130}) {
    MockJob job;
    std::vector<std::string> files;
    for (std::uint32_t index = count; index-- > 0;) files.push_back(part_of(job, {index, count}));
    EXPECT_EQ(job.tasks_run, job.tasks);
    EXPECT_EQ(merged(files), whole_text()) << count;
  }
}

TEST(Merge, ReadsPartsInARowAndWithWindowsLineEnds) {
  const std::vector<std::string> parts{small_part({0, 2}), small_part({1, 2})};
  std::string copied = "\xEF\xBB\xBF";
  for (const char c : parts[0] + "\n \t\n" + parts[1])
    copied += c == '\n' ? "\r\n" : std::string(1, c);
  EXPECT_EQ(merged({copied}), merged(parts));
}

TEST(Merge, NamesMissingParts) {
  EXPECT_TRUE(refuses<RunError>(merging({small_part({1, 8}), small_part({4, 8})}),
                                "missing parts of 'search 5': 0/8, 2/8, 3/8, 5/8 to 7/8"));
}

TEST(Merge, NamesARepeatedPart) {
  const std::string part = small_part({1, 2});
  EXPECT_TRUE(refuses<InputError>(merging({part, small_part({0, 2}), part}),
                                  "c is repeated: part 1/2 was already read from a"));
}

TEST(Merge, NamesAForeignPart) {
  for (const std::string& other :
       {small_part({1, 3}), small_part({1, 2}, Search{.size = 5, .connected = true}),
        small_part({1, 2}, mock_problem, "mock 2")}) {
    EXPECT_TRUE(refuses<InputError>(merging({small_part({0, 2}), other}), "b is foreign"));
  }
}

TEST(Merge, NamesAPartThatIsCutAnywhere) {
  const std::string part = small_part({0, 1});
  for (std::size_t length = 0; length + 1 < part.size(); ++length) {
    EXPECT_TRUE(refuses<InputError>(merging({part.substr(0, length)}), "a is truncated")) << length;
  }
}

TEST(Merge, NamesAPartWithAnyBitFlipped) {
  const std::string first = small_part({0, 2});
  const std::string second = small_part({1, 2});
  for (std::size_t bit = 0; bit < 8 * (second.size() - 1); ++bit) {
    std::string damaged = second;
    damaged[bit / 8] = char(damaged[bit / 8] ^ 1 << bit % 8);
    const auto merge = merging({first, damaged});
    EXPECT_TRUE(refuses<InputError>(merge, "b is damaged") ||
                refuses<InputError>(merge, "b is truncated"))
        << bit;
  }
}

TEST(Merge, NamesOtherDamage) {
  const std::string part = small_part({0, 1});
  const std::size_t line = part.find("diagram ");
  const std::size_t next = part.find('\n', line) + 1;
  for (const std::string& damaged :
       {part.substr(0, line) + part.substr(next), part.substr(0, next) + part.substr(line),
        part + "more\n", part.substr(0, line) + std::string(9000, 'x') + part.substr(line),
        std::string("3: (1,2)>(1,1)\n")}) {
    EXPECT_TRUE(refuses<InputError>(merging({damaged}), "a is damaged"));
  }
  EXPECT_TRUE(refuses<InputError>(merging({"krajewski part version 2\n"}), "later release"));
}

}  // namespace
}  // namespace krajewski::testing_support
