// Finds the entries of a list, be it plain lines, JSON Lines, a JSON array or CSV. The reader knows
// where an entry stands, and leaves its notation to the caller.
#pragma once

#include <krajewski/models.hpp>

#include "engine/lists/text_reader.hpp"

namespace krajewski {

/// What a list holds.
struct Notation {
  /// The fields or columns that may hold an entry, in lower case. Of those that a record fills, the
  /// first counts. Messages call an entry by the first name.
  std::vector<std::string_view> fields;
  /// Whether a text was meant as an entry, even if it is not a valid one. Such a text is no title,
  /// no header and no name of a missing file.
  bool (*looks_like)(std::string_view);
  /// Whether a JSON field may hold an array, whose source is then the entry, as well as a string.
  bool takes_arrays = false;

  std::string_view noun() const { return fields.front(); }
  /// The names in quotes, with "or" between them.
  std::string quoted_fields() const;
};

/// One entry, before its notation is parsed.
struct Record {
  std::string text;             ///< Valid UTF-8. A comment is still part of it.
  Place place;                  ///< Of its first character.
  std::string_view field = {};  ///< Where it stood; empty for a plain line or a bare JSON string.
  std::string n = {};           ///< The fields beside it, if the list has them.
  std::string ko = {};

  /// What follows '#', trimmed.
  std::string comment() const;
  /// Throws InputError if the field n or ko contradicts the entry.
  void check_fields(int size, Ko ko_dimension) const;
};

struct ListVisitor {
  /// An InputError from here reaches on_fault, with its column counted from the record's place.
  std::function<void(const Record&)> on_record;
  std::function<void(Place, std::string_view cause)> on_fault;
  /// A line above a CSV header. If this is empty, such a line is a record, and is reported at once.
  std::function<void(Place)> on_title;

  void deliver(const Record& record) const;
};

/// Each line that is neither blank, a comment nor a header reaches the visitor.
void read_list(TextReader& text, const Notation& notation, const ListVisitor& visitor);

/// A column's or a field's name, trimmed and in lower case.
std::string plain_name(std::string_view name);

// Lists of diagrams.

struct Entry {
  Diagram diagram;
  Place place;
  std::string comment;  ///< Valid UTF-8, but users' text.
};

const Notation& diagram_notation();
bool looks_like_diagram(std::string_view text);
/// Throws InputError.
Entry diagram_entry(const Record& record);

// Lists of models.

const Notation& model_notation();
/// Throws InputError.
Model model_entry(const Record& record);

}  // namespace krajewski
