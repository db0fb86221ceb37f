#include "canon/diagram/characters.hpp"
#include "engine/draw/escape.hpp"
#include "tools/atlas/atlas.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"

#include <fmt/format.h>

#include <set>

namespace krajewski::cli {
namespace {

constexpr std::size_t longest_name = 24;
constexpr std::size_t longest_caption = 300;

/// A comma in brackets belongs to its name, as in M(3,C).
std::vector<std::string> split_names(std::string_view text) {
  std::vector<std::string> names(1);
  int depth = 0;
  for (const char letter : text) {
    depth += letter == '(' ? 1 : letter == ')' && depth > 0 ? -1 : 0;
    if (letter == ',' && depth == 0) {
      names.emplace_back();
    } else {
      names.back() += letter;
    }
  }
  for (std::string& name : names) {
    name = std::string(trimmed(name));
    if (count_characters(name) > longest_name) {
      throw InputError(
          fmt::format("--names: '{}' is longer than {} characters", name, longest_name));
    }
  }
  return names;
}

std::string shortened(std::string_view text) {
  const std::u32string points = draw::code_points(text);
  return draw::utf8(
      points.size() <= longest_caption ? points : points.substr(0, longest_caption - 1) + U"…");
}

draw::Style style_of(const Arguments& arguments, Format format) {
  const auto need = [&](std::string_view option, bool fits, std::string_view formats) {
    if (!arguments.has(option) || fits) return;
    throw InputError(fmt::format("{} is for {}, not for {}", option, formats, name_of(format)));
  };
  const bool is_tex = format == Format::tikz || format == Format::xy;
  need("--fragment", is_tex, "tikz and xy");
  need("--columns", is_tex || format == Format::svg, "svg, tikz and xy");
  arguments.forbid_together("--fragment", "--columns");
  arguments.forbid_together("--fragment", "--title");
  const auto names = arguments.text("--names");
  return {.captions = !arguments.has("--no-captions"),
          .matrix = arguments.has("--with-matrix"),
          .transposed = arguments.has("--transposed"),
          .fragment = arguments.has("--fragment"),
          .columns = arguments.integer("--columns", 1, 32).value_or(0),
          .names = names ? split_names(*names) : std::vector<std::string>{},
          .title = shortened(arguments.text("--title").value_or("")),
          .math_names = arguments.has("--math-names")};
}

/// A record of `krajewski models` has both fields, and is drawn as its model.
const Notation& model_or_diagram() {
  static const Notation notation{{"model", "diagram"}, model_notation().looks_like};
  return notation;
}

/// A diagram starts with its size, or with a cell if that was forgotten.
bool holds_model(const Record& record) {
  if (!record.field.empty()) return record.field == "model";
  return trimmed(record.text).find_first_of("0123456789(") != 0 &&
         model_notation().looks_like(record.text);
}

draw::Entry entry_of(const Record& record, const draw::Style& style) {
  const bool is_model = holds_model(record);
  draw::Entry entry =
      is_model ? draw::Entry{model_entry(record)} : draw::Entry{diagram_entry(record).diagram};
  if (!style.names.empty() && std::ssize(style.names) != entry.size()) {
    throw InputError(fmt::format("--names gives {} for {}", counted(style.names.size(), "name"),
                                 is_model ? counted(entry.size(), "summand")
                                          : fmt::format("a body of size {}", entry.size())));
  }
  if (style.captions) entry.comment = shortened(record.comment());
  return entry;
}

void warn_of_size(const draw::Sheet& sheet, Format format) {
  constexpr std::string_view advice =
      "For a long list use the atlas (-o FILE.html) or the pages of -o FILE.tex, or cut the list "
      "with 'split -l 500'";
  if (format != Format::svg) {
    if (!sheet.has_other_columns) return;
    complain(
        fmt::format("warning: TeX can hold only {} of these pictures in a row", sheet.columns));
  } else if (std::max(sheet.width, sheet.height) > draw::most_pixels) {
    complain(
        fmt::format("warning: the sheet has {} x {} pixels, and converters refuse more than "
                    "32,767 either way. {}",
                    sheet.width, sheet.height, advice));
  } else if (sheet.has_other_columns) {
    summarize(
        fmt::format("The sheet has {} columns and {} x {} pixels, as converters refuse more "
                    "than 32,767 either way. {}.",
                    sheet.columns, sheet.width, sheet.height, advice));
  }
}

void warn_of_lost_characters(std::span<const draw::Entry> entries, const draw::Style& style) {
  constexpr std::size_t most_named = 5;
  std::set<char32_t> lost;
  const auto add = [&](std::string_view text) {
    for (const char32_t point : draw::lost_in_tex(text)) lost.insert(point);
  };
  add(style.title);
  for (const std::string& name : style.names) add(name);
  for (const draw::Entry& entry : entries) add(style.fragment ? "" : entry.comment);
  if (lost.empty()) return;
  std::string list;
  for (std::size_t named = 0; const char32_t point : lost) {
    if (named++ == most_named) break;
    list += fmt::format("{}{} as [U+{:04X}]", list.empty() ? "" : ", ", draw::utf8({&point, 1}),
                        static_cast<std::uint32_t>(point));
  }
  if (lost.size() > most_named) list += fmt::format(" and {} more", lost.size() - most_named);
  complain(
      fmt::format("warning: TeX gets {}, for pdflatex has no glyph; SVG and HTML keep every "
                  "character",
                  list));
}

}  // namespace

Status run_draw(const Arguments& arguments) {
  const Format format = choose_format(arguments);
  const draw::Style style = style_of(arguments, format);
  Output output(arguments);
  const draw::Sink sink = output.sink();
  Inputs inputs(arguments, output);
  bool has_models = false;
  bool has_diagrams = false;
  const auto for_each_entry = [&](const std::function<void(draw::Entry)>& visit) {
    inputs.for_each_record(model_or_diagram(), [&](const Record& record) {
      draw::Entry entry = entry_of(record, style);
      (std::holds_alternative<Model>(entry.subject) ? has_models : has_diagrams) = true;
      visit(std::move(entry));
    });
  };

  if (format == Format::text) {
    if (!style.title.empty()) sink(style.title + "\n\n");
    for_each_entry([&](const draw::Entry& entry) { sink(draw::text_entry(entry, style)); });
  } else if (format == Format::html) {
    draw::Atlas atlas(style, sink);
    for_each_entry([&](const draw::Entry& entry) { atlas.add(entry); });
    if (atlas.is_empty() && inputs.status() != Status::done) return inputs.status();
    atlas.finish();
  } else {
    // A sheet's grid depends on its largest picture.
    std::vector<draw::Entry> entries;
    for_each_entry([&](draw::Entry entry) { entries.push_back(std::move(entry)); });
    if (entries.empty() && inputs.status() != Status::done) return inputs.status();
    const auto write = format == Format::svg    ? draw::write_svg
                       : format == Format::tikz ? draw::write_tikz
                                                : draw::write_xy;
    warn_of_size(write(entries, style, sink), format);
    if (format != Format::svg) warn_of_lost_characters(entries, style);
  }
  output.commit();
  summarize(inputs.tally(!has_models ? "diagram" : has_diagrams ? "item" : "model") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
