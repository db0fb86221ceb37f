#include "tools/cli/input/record.hpp"

#include "canon/diagram/characters.hpp"
#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>

#include <charconv>

namespace krajewski::cli {
namespace {

// The other fields are computed afresh, but these two could be meant to say what the diagram is.
void check_field(std::string_view name, std::string_view field, int value) {
  field = trimmed(field);
  if (lower_case(field).starts_with(name)) field = trimmed(field.substr(name.size()));  // "ko6"
  int stated = 0;
  if (std::from_chars(field.data(), field.data() + field.size(), stated).ec != std::errc()) return;
  if (stated == value) return;
  throw InputError(fmt::format("the field {0} is {1}, but the diagram's notation says {0} = {2}",
                               name, stated, value));
}

Entry parse(const Record& record) {
  Entry entry{parse_diagram(record.notation), record.place, ""};
  check_field("n", record.n, entry.diagram.size());
  check_field("ko", record.ko, static_cast<int>(entry.diagram.ko()));
  if (const std::size_t mark = record.notation.find('#'); mark != std::string::npos) {
    entry.comment = trimmed(std::string_view(record.notation).substr(mark + 1));
  }
  return entry;
}

}  // namespace

void deliver(const Record& record, const ListVisitor& visitor) {
  std::optional<Entry> entry;
  try {
    entry = parse(record);
  } catch (const InputError& error) {
    const std::size_t offset = error.column() > 0 ? error.column() - 1 : 0;
    return visitor.on_fault({record.place.line, record.place.column + offset}, error.what());
  }
  visitor.on_diagram(*entry);
}

std::string plain_name(std::string_view name) {
  return lower_case(trimmed(name));
}

}  // namespace krajewski::cli
