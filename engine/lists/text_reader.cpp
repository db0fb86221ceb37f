#include "engine/lists/text_reader.hpp"

#include <krajewski/diagram.hpp>

#include "canon/diagram/characters.hpp"
#include "engine/lists/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace krajewski {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t longest_character = 4;

constexpr std::array<std::pair<std::string_view, std::string_view>, 10> other_kinds = {{
    {"\x1f\x8b", "compressed with gzip; pipe it through zcat"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd; pipe it through zstdcat"},
    {"\xfd\x37zX", "compressed with xz; pipe it through xzcat"},
    {"PK\x03\x04", "a zip archive or a spreadsheet's own file; unpack it, or save it as CSV"},
    {"\xd0\xcf\x11\xe0", "a spreadsheet's own file; save it as CSV"},
    {"%PDF", "a PDF, not text"},
    {"krajewski part ", "a part of a run; 'krajewski merge' joins the parts into a list"},
    {"<!DOCTYPE html", "a web page, not a list"},
    {"<svg", "a picture, not a list"},
    {"<?xml", "a picture or other XML, not a list"},
}};

bool may_become_another_kind(std::string_view start) {
  return std::ranges::any_of(other_kinds,
                             [&](const auto& kind) { return kind.first.starts_with(start); });
}

void refuse_other_kinds(std::string_view start) {
  for (const auto& [magic, kind] : other_kinds) {
    if (start.starts_with(magic)) throw Unreadable(fmt::format("this file is {}", kind));
  }
}

// A few spoil their lines. More mean a binary file, whose every line would get a message.
constexpr int most_zero_bytes = 16;

}  // namespace

// Without a byte-order mark the zero bytes tell, as lists start with an ASCII character.
Decoder::Encoding Decoder::detect(std::string_view start) {
  refuse_other_kinds(start);
  const auto zeros_at = [&](std::size_t first, std::size_t count) {
    return start.size() >= first + count &&
           start.substr(first, count) == "\0\0\0"sv.substr(0, count);
  };
  if (start.starts_with("\xff\xfe")) return {zeros_at(2, 2) ? 4U : 2U, false};
  if (start.starts_with("\xfe\xff")) return {2, true};
  if (zeros_at(0, 1)) return {zeros_at(1, 1) ? 4U : 2U, true};
  if (zeros_at(1, 1)) return {zeros_at(1, 3) ? 4U : 2U, false};
  return {1, false};
}

void Decoder::feed(std::string_view bytes, std::string& text) {
  const bool at_end = bytes.empty();
  pending_ += bytes;
  if (!encoding_) {
    // A short line that is typed must be answered before more comes.
    const bool is_short_line = pending_.size() > 1 && pending_[0] != '\0' &&
                               pending_.back() == '\n' && pending_[1] != '\0';
    const bool is_unclear =
        pending_.size() < longest_character || may_become_another_kind(pending_);
    if (is_unclear && !at_end && !is_short_line) return;
    encoding_ = detect(pending_);
  }
  std::string_view rest = pending_;
  while (!rest.empty()) {
    const std::size_t used = encoding_->unit_bytes == 1 ? decode_utf8(rest, at_end, text)
                                                        : decode_wide(rest, at_end, text);
    if (used == 0) break;
    rest.remove_prefix(used);
  }
  pending_.erase(0, pending_.size() - rest.size());
}

// The two decoders take one character, and return its length, or 0 if they need more bytes.
std::size_t Decoder::decode_utf8(std::string_view bytes, bool at_end, std::string& text) {
  std::size_t plain = 0;
  while (plain < bytes.size() && bytes[plain] >= ' ' && bytes[plain] <= '~') ++plain;
  if (plain > 0) {
    text += bytes.substr(0, plain);
    after_return_ = false;
    return plain;
  }
  const Character character = first_character(bytes);
  if (character.is_valid) {
    emit(character.value, text);
  } else {
    const bool may_go_on = bytes.size() < longest_character && bytes.find('\n') == bytes.npos;
    if (may_go_on && !at_end) return 0;
    emit(bytes[0] == '\xa0' ? U'\u00a0' : replacement_character, text);
  }
  return character.length;
}

std::size_t Decoder::decode_wide(std::string_view bytes, bool at_end, std::string& text) {
  const std::size_t width = encoding_->unit_bytes;
  const bool is_pair = width == 2 && bytes.size() >= 2 && (unit(bytes, 0) & 0xfc00) == 0xd800;
  if (bytes.size() < (is_pair ? 4 : width)) {
    if (!at_end) return 0;
    emit(replacement_character, text);
    return bytes.size();
  }
  if (is_pair && (unit(bytes, 1) & 0xfc00) == 0xdc00) {
    emit(0x10000 + ((unit(bytes, 0) & 0x3ff) << 10 | (unit(bytes, 1) & 0x3ff)), text);
    return 4;
  }
  emit(is_character(unit(bytes, 0)) ? unit(bytes, 0) : replacement_character, text);
  return width;
}

char32_t Decoder::unit(std::string_view bytes, std::size_t index) const {
  const std::size_t width = encoding_->unit_bytes;
  char32_t value = 0;
  for (std::size_t k = 0; k < width; ++k) {
    const char byte = bytes[index * width + (encoding_->big_endian ? k : width - 1 - k)];
    value = value << 8 | static_cast<unsigned char>(byte);
  }
  return value;
}

void Decoder::emit(char32_t character, std::string& text) {
  const bool follows_return = std::exchange(after_return_, character == '\r');
  // A byte-order mark may stand anywhere in files that were joined, and old editors end with
  // Ctrl-Z.
  if ((character == '\n' && follows_return) || character == 0xfeff || character == 0x1a) return;
  const bool ends_line = character == '\r' || character == 0x2028 || character == 0x2029;
  append_utf8(ends_line ? U'\n' : character, text);
}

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

}  // namespace krajewski
