#include "engine/lists/list_reader.hpp"

#include "canon/diagram/characters.hpp"
#include "engine/lists/csv.hpp"
#include "engine/lists/json.hpp"
#include "engine/lists/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace krajewski {
namespace {

constexpr std::size_t max_title_lines = 20;

bool skip_prefix(std::string_view& text, std::string_view prefix) {
  text = trimmed(text);
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool skip_number(std::string_view& text) {
  text = trimmed(text);
  const std::size_t length = std::min(text.find_first_not_of(decimal_digits), text.size());
  text.remove_prefix(length);
  return length > 0;
}

/// An algebra and a colon, or a multiplet's chirality and cell. A diagram counts too: it is better
/// refused by the parser than taken for a title or a file.
bool looks_like_model(std::string_view text) {
  const std::string_view head = trimmed(text.substr(0, text.find(':')));
  const bool has_algebra = text.find(':') != text.npos && head.find_first_of("RCHM") == 0 &&
                           head.find_first_not_of("RCHM()+ 0123456789koKO") == head.npos;
  return has_algebra || text.find("+(") != text.npos || looks_like_diagram(text);
}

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

// The kind of each line is told from the line itself, so that joined lists can be read too.
class ListReader {
 public:
  ListReader(TextReader& text, const Notation& notation, const ListVisitor& visitor)
      : text_(text),
        notation_(notation),
        visitor_(visitor),
        may_hold_(visitor.on_title != nullptr) {}

  void read_all() {
    try {
      while (text_.peek() != TextReader::end) read_next();
    } catch (const Unreadable&) {
      release_held();
      throw;
    }
    release_held();
  }

 private:
  void read_next() {
    if (starts_json(text_) && !fits_header()) {
      release_held();
      header_.reset();
      return read_json(text_, notation_, visitor_);
    }
    const std::string_view line = text_.line_ahead();
    if (line.size() > max_line_bytes) {
      fault(too_long("line"));
    } else if (line.find('\0') != line.npos) {
      fault("this line holds a zero byte: the file is damaged, or it is not text");
    } else if (!is_empty_row(line) && !take_header(line)) {
      if (header_) return read_row(text_, *header_, notation_, visitor_);
      if (!trimmed(line).starts_with('#')) read_plain(line);
    }
    text_.skip_line();
  }

  // A row's first cell may be an array.
  bool fits_header() const {
    if (!header_ || header_->width == 1) return false;
    const CsvRow row = split_row(text_.line_ahead(), header_->separator);
    return row.flaw == CsvRow::none && row.cells.size() == header_->width;
  }

  bool take_header(std::string_view line) {
    auto header = parse_header(line, notation_);
    if (!header) return false;
    for (const Record& title : std::exchange(held_, {})) visitor_.on_title(title.place);
    may_hold_ = false;
    if (!header->flaw.empty()) fault(header->flaw);
    header_ = std::move(header);
    return true;
  }

  void read_plain(std::string_view line) {
    Record record{std::string(line), text_.place()};
    if (may_hold_ && held_.size() < max_title_lines && !notation_.looks_like(line)) {
      return held_.push_back(std::move(record));
    }
    release_held();
    deliver_plain(std::move(record));
  }

  // A spreadsheet saves a column of entries with quotes around each.
  void deliver_plain(Record record) const {
    if (const auto start = trimmed(record.text); start.starts_with('[') || start.starts_with('{')) {
      return visitor_.on_fault(
          record.place,
          fmt::format(
              "this is neither a {} nor a JSON record of one; a matrix needs check --matrix",
              notation_.noun()));
    }
    if (trimmed(record.text).starts_with('"')) {
      const std::string_view line = record.text;
      const std::size_t open = line.find('"');
      const std::size_t close = line.find('"', open + 1);
      if (close != line.npos && is_empty_row(line.substr(close))) {
        record = {std::string(line.substr(open + 1, close - open - 1)),
                  record.place.after(line.substr(0, open + 1))};
        if (trimmed(record.text).starts_with('#')) return;
      } else if (notation_.looks_like(line)) {
        return visitor_.on_fault(
            record.place,
            "this looks like CSV, but no header names a column " + notation_.quoted_fields());
      }
    }
    visitor_.deliver(record);
  }

  void fault(std::string_view cause) {
    release_held();
    visitor_.on_fault(text_.place(), cause);
  }

  // No header came, so the first lines were no titles.
  void release_held() {
    may_hold_ = false;
    for (Record& record : std::exchange(held_, {})) deliver_plain(std::move(record));
  }

  TextReader& text_;
  const Notation& notation_;
  const ListVisitor& visitor_;
  std::optional<CsvHeader> header_;
  std::vector<Record> held_;
  bool may_hold_;
};

}  // namespace

std::string Notation::quoted_fields() const {
  std::vector<std::string> names;
  names.reserve(fields.size());
  for (const std::string_view field : fields) names.push_back(fmt::format("\"{}\"", field));
  return alternatives(names);
}

std::string Record::comment() const {
  const std::size_t mark = text.find('#');
  return mark == text.npos ? "" : std::string(trimmed(std::string_view(text).substr(mark + 1)));
}

void Record::check_fields(int size, Ko ko_dimension) const {
  check_field("n", n, size);
  check_field("ko", ko, static_cast<int>(ko_dimension));
}

void ListVisitor::deliver(const Record& record) const {
  try {
    on_record(record);
  } catch (const InputError& error) {
    on_fault(record.place.at_column(error.column()), error.what());
  }
}

void read_list(TextReader& text, const Notation& notation, const ListVisitor& visitor) {
  ListReader(text, notation, visitor).read_all();
}

std::string plain_name(std::string_view name) {
  return lower_case(trimmed(name));
}

const Notation& diagram_notation() {
  static const Notation notation{{"diagram"}, looks_like_diagram};
  return notation;
}

Entry diagram_entry(const Record& record) {
  Entry entry{parse_diagram(record.text), record.place, record.comment()};
  record.check_fields(entry.diagram.size(), entry.diagram.ko());
  return entry;
}

bool looks_like_diagram(std::string_view text) {
  // Up to two digits, for a title may start with a year.
  if (std::string_view rest = text;
      skip_number(rest) && trimmed(text).find_first_not_of(decimal_digits) <= 2) {
    if (skip_prefix(rest, "ko") || skip_prefix(rest, "KO")) skip_number(rest);
    if (skip_prefix(rest, ":")) return true;
  }
  for (std::size_t at = 0; (at = text.find('(', at)) != text.npos;) {
    std::string_view rest = text.substr(++at, 16);
    if (skip_number(rest) && skip_prefix(rest, ",") && skip_number(rest)) return true;
  }
  return false;
}

const Notation& model_notation() {
  static const Notation notation{{"model"}, looks_like_model};
  return notation;
}

Model model_entry(const Record& record) {
  Model model = parse_model(record.text);
  record.check_fields(int(model.algebra().size()), model.ko());
  return model;
}

}  // namespace krajewski
