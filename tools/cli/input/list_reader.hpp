// Finds the diagrams in a text, be it notation, JSON Lines, a JSON array or CSV.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/input/text_reader.hpp"

namespace krajewski::cli {

struct Entry {
  Diagram diagram;
  Place place;
  std::string
      comment;  ///< What follows '#' in its notation, trimmed. Valid UTF-8, but users' text.
};

struct ListVisitor {
  std::function<void(const Entry&)> on_diagram;
  std::function<void(Place, std::string_view cause)> on_fault;
  /// A line above a CSV header. If this is empty, such a line is a fault, and is reported at once.
  std::function<void(Place)> on_title;
};

/// Each line that is neither blank, a comment nor a header reaches the visitor.
void read_list(TextReader& text, const ListVisitor& visitor);

/// Whether the text was meant as a diagram, even if it is not a valid one.
bool looks_like_diagram(std::string_view text);

}  // namespace krajewski::cli
