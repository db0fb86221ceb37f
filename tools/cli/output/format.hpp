// The output formats, by name and by file extension.
#pragma once

#include <string>
#include <string_view>

namespace krajewski::cli {

class Arguments;

/// `json` is one array of the objects that `jsonl` prints one a line.
enum class Format { text, jsonl, json, csv, svg, tikz, xy, html, latex, mathematica };

std::string_view name_of(Format format);

/// By --format, else by the extension after -o, else the command's first.
/// Throws InputError if the extension belongs to a format that the command does not write.
Format choose_format(const Arguments& arguments);

/// In lower case, with its dot.
std::string extension_of(const std::string& path);

}  // namespace krajewski::cli
