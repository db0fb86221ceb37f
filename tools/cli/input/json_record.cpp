#include "tools/cli/input/json_record.hpp"

#include "tools/cli/input/record.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace krajewski::cli {
namespace {

// Picks the few fields that matter as the parser passes them, and builds no tree.
class FieldPicker : public nlohmann::json_sax<nlohmann::json> {
 public:
  Record record;
  int diagram_fields = 0;
  bool has_notation = false;
  std::string error;
  std::size_t error_offset = 0;

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool number_integer(number_integer_t value) override { return take(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return take(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return take(text); }
  bool start_object(std::size_t /*size*/) override { return descend(1); }
  bool end_object() override { return descend(-1); }
  bool start_array(std::size_t /*size*/) override { return descend(1); }
  bool end_array() override { return descend(-1); }

  bool string(string_t& value) override {
    if (depth_ > 0 && (depth_ > 1 || key_ != "diagram")) return take(value);
    record.notation = value;
    has_notation = true;
    return true;
  }

  bool key(string_t& name) override {
    if (depth_ != 1) return true;
    key_ = plain_name(name);
    if (key_ == "diagram") ++diagram_fields;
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
    if (depth_ == 1 && key_ == "n") record.n = value;
    if (depth_ == 1 && key_ == "ko") record.ko = value;
    return true;
  }

  int depth_ = 0;
  std::string key_;
};

}  // namespace

void deliver_json(std::string_view source, Place place, const ListVisitor& visitor) {
  FieldPicker picker;
  if (!nlohmann::json::sax_parse(source, &picker)) {
    return visitor.on_fault(place.after(source.substr(0, picker.error_offset)),
                            fmt::format("this is not valid JSON: {}", picker.error));
  }
  if (picker.diagram_fields > 1) {
    return visitor.on_fault(place, "this JSON object has more than one field \"diagram\"");
  }
  if (!picker.has_notation) {
    return visitor.on_fault(place, "this JSON object has no field \"diagram\" that is a string");
  }
  // A notation with escapes is not found, and its columns then count from the start of the record.
  const std::size_t quote = source.find('"' + picker.record.notation + '"');
  picker.record.place = quote == source.npos ? place : place.after(source.substr(0, quote + 1));
  deliver(picker.record, visitor);
}

}  // namespace krajewski::cli
