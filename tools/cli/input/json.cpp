#include "tools/cli/input/json.hpp"

#include "tools/cli/input/json_record.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

bool is_blank(int c) {
  return c == ' ' || c == '\t' || c == '\n';
}

struct Extent {
  std::size_t bytes;
  std::string fault = {};
};

// Follows strings and brackets, to find the end of a value without building it.
class Nesting {
 public:
  void take(int c) {
    if (escaped_) {
      escaped_ = false;
    } else if (in_string_) {
      escaped_ = c == '\\';
      in_string_ = c != '"';
    } else {
      in_string_ = c == '"';
      depth_ += static_cast<int>(c == '{' || c == '[') - static_cast<int>(c == '}' || c == ']');
    }
  }

  int depth() const { return depth_; }
  bool in_string() const { return in_string_; }
  bool is_closed() const { return depth_ <= 0 && !in_string_; }

 private:
  int depth_ = 0;
  bool in_string_ = false;
  bool escaped_ = false;
};

// An object may go on over several lines, but one that was cut short must not swallow the next.
bool starts_another(int first_of_line) {
  return !is_blank(first_of_line) && first_of_line != '"' && first_of_line != '}' &&
         first_of_line != ']';
}

Extent measure(TextReader& text, bool in_array) {
  Nesting nesting;
  for (std::size_t k = 0; k <= max_line_bytes; ++k) {
    const int c = text.peek(k);
    const bool is_bare_end = k > 0 && nesting.is_closed() && (is_blank(c) || c == ',' || c == ']');
    if (is_bare_end || (c == TextReader::end && nesting.is_closed())) return {k};
    if (c == TextReader::end ||
        (c == '\n' && (nesting.in_string() || (!in_array && starts_another(text.peek(k + 1)))))) {
      return {k, "this JSON record is cut short"};
    }
    nesting.take(c);
    if (nesting.depth() > max_json_depth) {
      return {k, fmt::format("this JSON is nested deeper than the limit of {}", max_json_depth)};
    }
    if (nesting.is_closed() && (c == '}' || c == ']' || c == '"')) return {k + 1};
  }
  return {max_line_bytes, too_long("JSON record")};
}

// Returns false if the end of the record could not be found. The rest of that line is skipped.
bool read_record(TextReader& text, bool in_array, const ListVisitor& visitor) {
  const Place place = text.place();
  const Extent extent = measure(text, in_array);
  if (extent.fault.empty() && text.peek() != '{' && text.peek() != '"') {
    visitor.on_fault(place, "expected an object or a string in this JSON array");
  } else if (extent.fault.empty()) {
    deliver_json(text.ahead(extent.bytes), place, visitor);
  } else {
    visitor.on_fault(place, extent.fault);
  }
  text.skip(extent.bytes);
  if (!extent.fault.empty()) text.skip_line();
  return extent.fault.empty();
}

int skip_blanks(TextReader& text) {
  while (is_blank(text.peek())) text.skip(1);
  return text.peek();
}

void read_array(TextReader& text, const ListVisitor& visitor) {
  const Place start = text.place();
  text.skip(1);
  bool is_intact = true;
  for (int c = 0; (c = skip_blanks(text)) != ']';) {
    if (c == TextReader::end) {
      if (is_intact) visitor.on_fault(start, "this JSON array is never closed: it is cut short");
      return;
    }
    if (c == ',') {
      text.skip(1);
    } else {
      is_intact = read_record(text, true, visitor) && is_intact;
    }
  }
  text.skip(1);
}

}  // namespace

bool starts_json(TextReader& text, std::size_t offset) {
  const int opening = text.peek(offset);
  if (opening != '{' && opening != '[') return false;
  while (++offset < max_line_bytes && is_blank(text.peek(offset))) {
  }
  const int next = text.peek(offset);
  if (next == '"' || next == TextReader::end) return true;
  return opening == '[' ? next == '{' || next == ']' : next == '}';
}

void read_json(TextReader& text, const ListVisitor& visitor) {
  if (text.peek() == '[') return read_array(text, visitor);
  read_record(text, false, visitor);
}

}  // namespace krajewski::cli
