// From the bytes of a file, however it was saved, to UTF-8 with plain line ends.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace krajewski::cli {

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

}  // namespace krajewski::cli
