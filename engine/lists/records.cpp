#include "engine/lists/records.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace krajewski {
namespace {

std::string csv_cell(const Value& value) {
  if (!value.is_text && value.content == "null") return "";
  const bool is_formula = value.is_text && value.content.find_first_of("=+-@\t\r") == 0;
  if (!is_formula && value.content.find_first_of(",;\"\t\r\n") == std::string::npos) {
    return value.content;
  }
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char c : value.content) cell.append(c == '"' ? 2 : 1, c);
  return cell += '"';
}

std::string csv_row(const std::vector<Value>& values) {
  std::string row;
  for (const Value& value : values) (row += csv_cell(value)) += ',';
  row.back() = '\n';
  return row;
}

}  // namespace

Value Value::real(double value) {
  if (!std::isfinite(value)) return null();
  const std::string digits = fmt::format("{}", value);
  return json(digits.find_first_of(".e") == digits.npos ? digits + ".0" : digits);
}

Value Value::array(const std::vector<Value>& elements) {
  std::string text = "[";
  for (const Value& element : elements) (text += text.size() > 1 ? "," : "") += element.as_json();
  return json(text + ']');
}

Value Value::object(const std::vector<std::pair<std::string, Value>>& fields) {
  std::string text = "{";
  for (const auto& [name, value] : fields) {
    (text += text.size() > 1 ? "," : "") += json_string(name) + ':' + value.as_json();
  }
  return json(text + '}');
}

std::string Value::as_json() const {
  return is_text ? json_string(content) : content;
}

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return std::string(1, '"').append(text) += '"';
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  std::string result = "\"";
  while (!text.empty()) {
    const Character next = first_character(text);
    if (const std::size_t k = special.find(text[0]); k != special.npos) {
      (result += '\\') += "\"\\bfnrt"[k];
    } else if (next.value < ' ') {
      result += fmt::format("\\u{:04x}", int(next.value));
    } else {
      append_utf8(next.value, result);
    }
    text.remove_prefix(next.length);
  }
  return result += '"';
}

std::string indented(std::string_view json) {
  std::string text;
  std::size_t depth = 0;
  const auto new_line = [&] { (text += '\n').append(2 * depth, ' '); };
  for (std::size_t k = 0; k < json.size(); ++k) {
    const char c = json[k];
    if (c == '"') {
      const std::size_t start = k++;
      while (json[k] != '"') k += json[k] == '\\' ? 2 : 1;
      text += json.substr(start, k + 1 - start);
    } else if (json.substr(k, 2) == "[]" || json.substr(k, 2) == "{}") {
      text += json.substr(k++, 2);
    } else if (c == ']' || c == '}') {
      --depth;
      new_line();
      text += c;
    } else {
      text += c;
      if (c == ':') text += ' ';
      if (c == '[' || c == '{') ++depth;
      if (c == '[' || c == '{' || c == ',') new_line();
    }
  }
  assert(depth == 0);
  return text;
}

std::string nested_lists(const Matrix& matrix) {
  std::string text = "[";
  for (const auto& row : matrix) {
    text += &row == matrix.data() ? "[" : ",[";
    for (const auto& entry : row) {
      if (&entry != row.data()) text += ',';
      text += std::to_string(entry);
    }
    text += ']';
  }
  return text += ']';
}

RecordText::RecordText(ListFormat format, const std::vector<std::string_view>& columns)
    : format_(format) {
  assert(format != ListFormat::text);
  std::vector<Value> header;
  for (const std::string_view column : columns) {
    keys_.push_back((keys_.empty() ? '{' : ',') + json_string(column) + ':');
    header.push_back(Value::text(std::string(column)));
  }
  if (format_ == ListFormat::csv) opening_ = csv_row(header);
  if (format_ == ListFormat::json) opening_ += '[';
}

std::string RecordText::record(const std::vector<Value>& values) {
  assert(values.size() == keys_.size());
  if (format_ == ListFormat::csv) return csv_row(values);
  std::string object;
  if (format_ == ListFormat::json) object = std::exchange(is_first_, false) ? "\n" : ",\n";
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    (object += keys_[k]) += values[k].as_json();
  }
  return object += format_ == ListFormat::json ? "}" : "}\n";
}

}  // namespace krajewski
