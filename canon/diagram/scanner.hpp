// Reads one line of a notation from left to right, and gives each fault its column.
#pragma once

#include <krajewski/diagram.hpp>

#include <string>
#include <string_view>

namespace krajewski {

/// White space is free between words, and '#' starts a comment. Positions count bytes.
class Scanner {
 public:
  explicit Scanner(std::string_view line) : line_(line.substr(0, line.find('#'))) {}

  /// Returns the position after the space.
  std::size_t skip_space() {
    const bool at_word =
        position_ < line_.size() && line_[position_] > ' ' && line_[position_] <= '~';
    return at_word ? position_ : skip_wider_space();
  }
  /// What is still unread, with its leading space.
  std::string_view rest() const { return line_.substr(position_); }
  void advance(std::size_t bytes) { position_ += bytes; }
  bool at_end() { return skip_space() == line_.size(); }

  bool accept(std::string_view word) {
    if (!line_.substr(skip_space()).starts_with(word)) return false;
    position_ += word.size();
    return true;
  }
  void expect(std::string_view word, std::string_view meaning) {
    if (!accept(word)) fail_expecting(meaning);
  }
  /// Digits. The caller checks the range; `limit` is named if there are far too many.
  int number(std::string_view meaning, int limit);
  bool accept_ko() { return accept("ko") || accept("KO") || accept("Ko") || accept("kO"); }
  /// An optional "ko0" or "ko6".
  Ko ko_dimension();

  /// Gives the errors of `step` a column.
  template <class Step>
  auto at(std::size_t position, Step step) const -> decltype(step()) {
    try {
      return step();
    } catch (const InputError& error) {
      fail(position, error.what());
    }
  }
  [[noreturn]] void fail_expecting(std::string_view wanted) const;
  [[noreturn]] void fail(std::size_t position, const std::string& cause) const;

 private:
  std::size_t skip_wider_space();

  std::string_view line_;
  std::size_t position_ = 0;
};

}  // namespace krajewski
