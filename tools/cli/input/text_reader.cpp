#include "tools/cli/input/text_reader.hpp"

#include <krajewski/diagram.hpp>

#include "canon/diagram/characters.hpp"
#include "tools/cli/process/incomplete.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace krajewski::cli {
namespace {

// A few spoil their lines. More mean a binary file, whose every line would get a message.
constexpr int most_zero_bytes = 16;

}  // namespace

Place Place::after(std::string_view text) const {
  const std::size_t last_end = text.rfind('\n');
  if (last_end == std::string_view::npos) return {line, column + count_characters(text)};
  return {line + std::ranges::count(text, '\n'), 1 + count_characters(text.substr(last_end + 1))};
}

TextReader::TextReader(std::string_view bytes)
    : TextReader([all = std::string(bytes), done = std::size_t(0)](std::span<char> buffer) mutable {
        const std::size_t count = all.copy(buffer.data(), buffer.size(), done);
        done += count;
        return count;
      }) {}

bool TextReader::refill() {
  if (zero_bytes_ > most_zero_bytes) {
    throw Unreadable(
        fmt::format("reading stops at line {}, after many zero bytes: this is not text",
                    place_.after(std::string_view(text_).substr(position_)).line));
  }
  if (finished_) return false;
  text_.erase(0, position_);
  position_ = 0;

  std::array<char, 1 << 14> buffer;
  const std::size_t count = source_(buffer);
  const std::size_t old_size = text_.size();
  decoder_.feed({buffer.data(), count}, text_);
  finished_ = count == 0;
  look_for_the_mark(std::string_view(text_).substr(old_size));
  // The lines before too many zero bytes are still answered.
  for (std::size_t at = old_size; (at = text_.find('\0', at)) != std::string::npos; ++at) {
    if (++zero_bytes_ > most_zero_bytes) text_.resize(at);
  }
  return true;
}

void TextReader::look_for_the_mark(std::string_view added) {
  static const std::string mark = fmt::format("\n{}", incomplete_mark);
  recent_ += added;
  is_cut_short_ = is_cut_short_ || recent_.find(mark) != std::string::npos;
  recent_.erase(0, recent_.size() - std::min(recent_.size(), mark.size()));
}

int TextReader::peek(std::size_t offset) {
  while (position_ + offset >= text_.size()) {
    if (!refill()) return end;
  }
  return static_cast<unsigned char>(text_[position_ + offset]);
}

std::string_view TextReader::ahead(std::size_t bytes) {
  if (bytes > 0) peek(bytes - 1);
  return std::string_view(text_).substr(position_, bytes);
}

std::string_view TextReader::line_ahead(std::size_t from) {
  while (from <= max_line_bytes && peek(from) != end) {
    const std::size_t found = text_.find('\n', position_ + from);
    from = std::min(found, text_.size()) - position_;
    if (found != std::string::npos) break;
  }
  return ahead(std::min(from, max_line_bytes + 1));
}

void TextReader::skip(std::size_t bytes) {
  const std::string_view skipped = ahead(bytes);
  place_ = place_.after(skipped);
  position_ += skipped.size();
}

void TextReader::skip_line() {
  while (peek() != end && peek() != '\n') skip(line_ahead().size());
  skip(1);
}

std::string TextReader::read_line() {
  std::string line(line_ahead());
  skip_line();
  if (line.size() > max_line_bytes) throw InputError(too_long("line"), 1);
  return line;
}

std::string too_long(std::string_view what) {
  return fmt::format("this {} is longer than the limit of {} bytes", what, max_line_bytes);
}

}  // namespace krajewski::cli
