// What part files and checkpoints have in common: lines of text between a first line that gives
// kind and version and a last line with the checksum of all others, and the lines that name a run.
#pragma once

#include "engine/run/problem.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <istream>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace krajewski {

/// XXH3 with 64 bits, of all the bytes added so far.
class Checksum {
 public:
  Checksum();
  void add(std::span<const std::byte> bytes);
  /// Sixteen hexadecimal digits.
  std::string text() const;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
};

using TextSink = std::function<void(std::string_view)>;

class SealedWriter {
 public:
  SealedWriter(TextSink sink, std::string_view kind);
  /// Writes the line "KEY VALUE".
  void write(std::string_view key, std::string_view value);
  void seal();

 private:
  TextSink sink_;
  Checksum checksum_;
  std::string line_;
};

/// Reads sealed texts that follow each other. Each fault is an InputError that gives the name.
class SealedReader {
 public:
  SealedReader(std::istream& input, std::string name) : input_(input), name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  /// Skips blank lines.
  bool at_end();
  void begin(std::string_view kind);
  /// The value of the next line if that has this key. It lasts until the next call.
  std::optional<std::string_view> accept(std::string_view key);
  std::string_view expect(std::string_view key);
  /// Reads the last line, and compares the checksum.
  void end();
  /// The same, with any other lines before it.
  void skip_to_end();

  /// Removes the first word from `words`.
  std::uint64_t take_number(std::string_view& words, std::uint64_t most) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  bool read_line();
  std::string_view next_line();
  void consume_line();

  std::istream& input_;
  std::string name_;
  Checksum checksum_;
  std::array<char, 4096> buffer_{};
  std::optional<std::string_view> line_;  ///< Read, but not yet consumed.
  std::uint64_t line_number_ = 0;
};

/// Results mean the same to every release, given the problem. Task numbers mean something only
/// within one division.
struct RunIdentity {
  Problem problem;
  Part part;
  std::string division;   ///< Job::identity(), which is only ever compared.
  std::size_t tasks = 0;  ///< Of all parts.

  /// As the user would type it: "search 8 --part 3/16".
  std::string command() const;
  /// Names the division and its number of tasks.
  std::string division_text() const;
  std::string full_text() const { return '\'' + command() + "' as " + division_text(); }
};

void write_identity(SealedWriter& writer, const RunIdentity& identity);
RunIdentity read_identity(SealedReader& reader);

void write_counts(SealedWriter& writer, std::span<const LevelCount> levels);
std::vector<LevelCount> read_counts(SealedReader& reader);

}  // namespace krajewski
