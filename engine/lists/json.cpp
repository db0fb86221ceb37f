#include "engine/lists/json.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cassert>

namespace krajewski {
namespace {

// Notes the fields of a record as the parser passes them, and builds no tree.
class FieldPicker : public nlohmann::json_sax<nlohmann::json> {
 public:
  struct Field {
    std::string name;
    std::string value = {};  ///< Of a string or a number.
  };

  std::vector<Field> fields;  ///< A bare string is one field without a name.
  std::string error;
  std::size_t error_offset = 0;

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool number_integer(number_integer_t value) override { return take(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return take(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return take(text); }
  bool string(string_t& value) override { return take(value); }
  bool start_object(std::size_t /*size*/) override { return descend(1); }
  bool end_object() override { return descend(-1); }
  bool start_array(std::size_t /*size*/) override { return descend(1); }
  bool end_array() override { return descend(-1); }

  bool key(string_t& name) override {
    if (depth_ == 1) fields.push_back({plain_name(name)});
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& exception) override {
    // The library's own place counts from the start of the record, and its quotation may be long.
    std::string_view cause = exception.what();
    cause = cause.substr(0, cause.find("; last read"));
    if (const auto dash = cause.find(" - "); dash != cause.npos) cause.remove_prefix(dash + 3);
    error = cause.substr(0, 200);
    error_offset = position > 0 ? position - 1 : 0;
    return false;
  }

 private:
  bool descend(int levels) {
    depth_ += levels;
    return true;
  }

  bool take(const std::string& value) {
    if (depth_ == 0) fields.emplace_back();
    if (depth_ <= 1) fields.back().value = value;
    return true;
  }

  int depth_ = 0;
};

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

/// The source of each value in a valid JSON object, for the parser tells no places.
std::vector<std::string_view> values_in(std::string_view object) {
  std::vector<std::string_view> values;
  Nesting nesting;
  std::size_t start = 0;
  for (std::size_t k = 0; k < object.size(); nesting.take(object[k++])) {
    if (nesting.depth() != 1 || nesting.in_string()) continue;
    if (object[k] == ':') start = k + 1;
    if (start > 0 && (object[k] == ',' || object[k] == '}')) {
      values.push_back(trimmed(object.substr(start, k - start)));
    }
  }
  return values;
}

void deliver_json(std::string_view source, Place place, const Notation& notation,
                  const ListVisitor& visitor) {
  FieldPicker picker;
  if (!nlohmann::json::sax_parse(source, &picker)) {
    return visitor.on_fault(place.after(source.substr(0, picker.error_offset)),
                            fmt::format("this is not valid JSON: {}", picker.error));
  }
  const auto& fields = picker.fields;
  if (source.starts_with('"')) return visitor.deliver({fields[0].value, place.at_column(2)});
  const auto find = [&](std::string_view name) {
    return std::ranges::find(fields, name, &FieldPicker::Field::name);
  };
  const auto value_of = [&](std::string_view name) {
    return find(name) == fields.end() ? "" : find(name)->value;
  };
  const std::vector<std::string_view> values = values_in(source);
  assert(values.size() == fields.size());
  for (const std::string_view name : notation.fields) {
    if (std::ranges::count(fields, name, &FieldPicker::Field::name) > 1) {
      return visitor.on_fault(place,
                              fmt::format("this JSON object has more than one field \"{}\"", name));
    }
    if (find(name) == fields.end()) continue;
    const std::string_view value = values[find(name) - fields.begin()];
    const bool is_string = value.starts_with('"');
    if (!is_string && !(notation.takes_arrays && value.starts_with('['))) continue;
    const std::size_t start = value.data() - source.data() + (is_string ? 1 : 0);
    return visitor.deliver({is_string ? value_of(name) : std::string(value),
                            place.after(source.substr(0, start)), name, value_of("n"),
                            value_of("ko")});
  }
  visitor.on_fault(
      place, fmt::format("this JSON object has no field {} that is {}a string",
                         notation.quoted_fields(), notation.takes_arrays ? "an array or " : ""));
}

// Returns false if the end of the record could not be found. The rest of that line is skipped.
bool read_record(TextReader& text, bool in_array, const Notation& notation,
                 const ListVisitor& visitor) {
  const Place place = text.place();
  const Extent extent = measure(text, in_array);
  if (extent.fault.empty() && text.peek() != '{' && text.peek() != '"') {
    visitor.on_fault(place, "expected an object or a string in this JSON array");
  } else if (extent.fault.empty()) {
    deliver_json(text.ahead(extent.bytes), place, notation, visitor);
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

void read_array(TextReader& text, const Notation& notation, const ListVisitor& visitor) {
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
      is_intact = read_record(text, true, notation, visitor) && is_intact;
    }
  }
  text.skip(1);
}

}  // namespace

bool starts_json(TextReader& text) {
  std::size_t offset = 0;
  while (offset < max_line_bytes && (text.peek(offset) == ' ' || text.peek(offset) == '\t'))
    ++offset;
  const auto advance = [&] {
    while (++offset < max_line_bytes && is_blank(text.peek(offset))) {
    }
    return text.peek(offset);
  };
  const int opening = text.peek(offset);
  if (opening != '{' && opening != '[') return false;
  int next = advance();
  if (opening == '[' && next != '{') return next == '"' || next == ']' || next == TextReader::end;
  if (opening == '[') next = advance();
  return next == '"' || next == '}' || next == TextReader::end;
}

void read_json(TextReader& text, const Notation& notation, const ListVisitor& visitor) {
  if (skip_blanks(text) == '[') return read_array(text, notation, visitor);
  read_record(text, false, notation, visitor);
}

}  // namespace krajewski
