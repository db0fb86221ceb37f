// One diagram as a list holds it, before its notation is parsed.
#pragma once

#include "tools/cli/input/list_reader.hpp"

namespace krajewski::cli {

struct Record {
  std::string notation;
  Place place;         ///< Of the notation's first character.
  std::string n = {};  ///< The fields beside it, if the list has them.
  std::string ko = {};
};

/// Hands the diagram to the visitor, or else the fault.
void deliver(const Record& record, const ListVisitor& visitor);

/// A column's or a field's name, trimmed and in lower case.
std::string plain_name(std::string_view name);

}  // namespace krajewski::cli
