#include "tools/cli/input/list_reader.hpp"

#include "canon/diagram/characters.hpp"
#include "tools/cli/input/csv.hpp"
#include "tools/cli/input/json.hpp"

#include <algorithm>
#include <utility>

namespace krajewski::cli {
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

// The kind of each line is told from the line itself, so that joined lists can be read too.
class ListReader {
 public:
  ListReader(TextReader& text, const ListVisitor& visitor)
      : text_(text), visitor_(visitor), may_hold_(visitor.on_title != nullptr) {}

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
    if (const std::size_t offset = indent(); starts_json(text_, offset)) {
      text_.skip(offset);
      release_held();
      header_.reset();
      return read_json(text_, visitor_);
    }
    const std::string_view line = text_.line_ahead();
    if (line.size() > max_line_bytes) {
      fault(too_long("line"));
    } else if (line.find('\0') != line.npos) {
      fault("this line holds a zero byte: the file is damaged, or it is not text");
    } else if (!is_empty_row(line) && !take_header(line)) {
      if (header_ && !is_comment(line)) return read_row(text_, *header_, visitor_);
      if (!is_comment(line)) read_plain(line);
    }
    text_.skip_line();
  }

  std::size_t indent() {
    std::size_t bytes = 0;
    while (bytes < max_line_bytes && (text_.peek(bytes) == ' ' || text_.peek(bytes) == '\t'))
      ++bytes;
    return bytes;
  }

  // In a CSV row, '#' may also start the text of a column that stands before the diagram.
  bool is_comment(std::string_view line) const {
    if (!trimmed(line).starts_with('#')) return false;
    if (header_ && is_spreadsheet_error(line)) return false;
    if (!header_ || header_->diagram_columns.front() == 0) return true;
    return split_row(line, header_->separator).cells.size() != header_->width;
  }

  bool take_header(std::string_view line) {
    // "#" alone is a usual name for a column of row numbers.
    const std::string_view start = trimmed(line);
    if (start.starts_with('#') && start.find_first_of(",;") != 1) return false;
    auto header = parse_header(line);
    if (!header) return false;
    for (const Record& title : std::exchange(held_, {})) visitor_.on_title(title.place);
    may_hold_ = false;
    if (header->diagram_columns.size() > 1) {
      fault("this header has more than one column \"diagram\"; only the first is read");
    }
    header_ = std::move(header);
    return true;
  }

  void read_plain(std::string_view line) {
    Record record{std::string(line), text_.place()};
    if (may_hold_ && held_.size() < max_title_lines && !looks_like_diagram(line)) {
      return held_.push_back(std::move(record));
    }
    release_held();
    deliver_plain(std::move(record));
  }

  // A spreadsheet saves a column of diagrams with quotes around each.
  void deliver_plain(Record record) const {
    if (const auto start = trimmed(record.notation);
        start.starts_with('[') || start.starts_with('{')) {
      return visitor_.on_fault(
          record.place,
          "this is neither a diagram nor a JSON record of one; a matrix needs check --matrix");
    }
    if (trimmed(record.notation).starts_with('"')) {
      const std::string_view line = record.notation;
      const std::size_t open = line.find('"');
      const std::size_t close = line.find('"', open + 1);
      if (close != line.npos && is_empty_row(line.substr(close))) {
        record = {std::string(line.substr(open + 1, close - open - 1)),
                  record.place.after(line.substr(0, open + 1))};
        if (trimmed(record.notation).starts_with('#')) return;
      } else if (looks_like_diagram(line)) {
        return visitor_.on_fault(record.place,
                                 "this looks like CSV, but no header names a column \"diagram\"");
      }
    }
    deliver(record, visitor_);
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
  const ListVisitor& visitor_;
  std::optional<CsvHeader> header_;
  std::vector<Record> held_;
  bool may_hold_;
};

}  // namespace

void read_list(TextReader& text, const ListVisitor& visitor) {
  ListReader(text, visitor).read_all();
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

}  // namespace krajewski::cli
