// Rows of named values, as JSON Lines, a JSON array or CSV.
#pragma once

#include <krajewski/lists.hpp>

#include <concepts>
#include <string>
#include <vector>

namespace krajewski {

/// One field of a record. All JSON that the program writes is made of these.
struct Value {
  std::string content;
  bool is_text;

  /// Any text: it is quoted as the format needs, and never becomes a spreadsheet's formula.
  static Value text(std::string content) { return {std::move(content), true}; }
  /// Valid JSON on one line, which CSV shows as it is.
  static Value json(std::string content) { return {std::move(content), false}; }
  static Value number(std::integral auto value) { return json(std::to_string(value)); }
  static Value boolean(bool value) { return json(value ? "true" : "false"); }
  /// An empty cell in CSV.
  static Value null() { return json("null"); }
  /// With as many digits as read back to the same number; null if it is not finite.
  static Value real(double value);
  static Value array(const std::vector<Value>& elements);
  static Value object(const std::vector<std::pair<std::string, Value>>& fields);

  std::string as_json() const;
};

/// The JSON string of this text, quotes included. A byte that is no UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);
/// The same JSON with each element on a line of its own.
std::string indented(std::string_view json);
/// "[[2,-1],[-1,0]]"
std::string nested_lists(const Matrix& matrix);

/// A list is its opening, its records and its closing, in any format but text.
class RecordText {
 public:
  RecordText(ListFormat format, const std::vector<std::string_view>& columns);

  const std::string& opening() const { return opening_; }
  /// One value for each column.
  std::string record(const std::vector<Value>& values);
  std::string_view closing() const { return format_ == ListFormat::json ? "\n]\n" : ""; }

 private:
  ListFormat format_;
  std::vector<std::string> keys_;
  std::string opening_;
  bool is_first_ = true;
};

}  // namespace krajewski
