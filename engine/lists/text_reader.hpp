// From the bytes of a file, however it was saved, to a stream of UTF-8 with plain line ends and the
// place of each character.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace krajewski {

/// The rest of a file cannot be read: it is missing, say, or it is no text.
struct Unreadable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. CRLF and CR become LF. A byte
/// of a legacy code page becomes U+FFFD, except for the non-breaking space 0xA0 that they share.
class Decoder {
 public:
  /// Appends to `text` what these further bytes complete. No bytes mark the end of the file.
  /// Throws Unreadable if the file starts like a known kind of file that is no list.
  void feed(std::string_view bytes, std::string& text);

 private:
  struct Encoding {
    std::size_t unit_bytes;
    bool big_endian;
  };

  static Encoding detect(std::string_view start);
  char32_t unit(std::string_view bytes, std::size_t index) const;
  std::size_t decode_wide(std::string_view bytes, bool at_end, std::string& text);
  std::size_t decode_utf8(std::string_view bytes, bool at_end, std::string& text);
  void emit(char32_t character, std::string& text);

  std::optional<Encoding> encoding_;
  std::string pending_;
  bool after_return_ = false;
};

/// The most bytes in a line, a CSV row or a JSON record.
inline constexpr std::size_t max_line_bytes = 1 << 20;

inline constexpr std::string_view decimal_digits = "0123456789";

/// Lines and columns count from 1, columns in characters; 0 for unknown.
struct Place {
  std::uint64_t line = 0;
  std::uint64_t column = 0;

  /// The place after `text`, if that starts here.
  Place after(std::string_view text) const;
  /// The place of an InputError's column in a text that starts here.
  Place at_column(std::size_t own) const { return {line, own > 0 ? column + own - 1 : column}; }
};

/// The text is valid UTF-8 with LF line ends. Any member may throw Unreadable. A view that a member
/// returns is valid until the next call that looks further ahead.
class TextReader {
 public:
  static constexpr int end = -1;
  /// Fills the buffer with some bytes and returns their number, which is 0 only at the end.
  using Source = std::function<std::size_t(std::span<char>)>;

  explicit TextReader(Source source) : source_(std::move(source)) {}
  explicit TextReader(std::string_view bytes);

  Place place() const { return place_; }
  /// The byte so far ahead, or `end`.
  int peek(std::size_t offset = 0);
  /// So many bytes, or all that are left.
  std::string_view ahead(std::size_t bytes);
  /// The text up to the first line end at or after `from`, cut off after max_line_bytes + 1.
  std::string_view line_ahead(std::size_t from = 0);
  void skip(std::size_t bytes);
  /// Skips to the start of the next line, however far that is.
  void skip_line();

  /// The next line without its end. Throws InputError for a line that is too long, and skips it.
  std::string read_line();

  /// Whether the text so far holds the mark of an output that was left unfinished.
  bool is_cut_short() const { return is_cut_short_; }

 private:
  bool refill();
  void look_for_the_mark(std::string_view added);

  Source source_;
  Decoder decoder_;
  std::string text_;
  std::size_t position_ = 0;
  Place place_ = {1, 1};
  bool finished_ = false;
  bool is_cut_short_ = false;
  std::string recent_ = "\n";  ///< The end of the text so far, where a mark may have begun.
  int zero_bytes_ = 0;
};

/// The cause to give when `what` is longer than max_line_bytes.
std::string too_long(std::string_view what);

}  // namespace krajewski
