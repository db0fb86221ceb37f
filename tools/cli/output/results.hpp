// Prints the result of a whole run, commits the output and gives the summary.
#pragma once

#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>

#include "engine/run/job.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

namespace krajewski::cli {

/// The list, or with --count its length.
void print_search_result(const Search& search, const Results& results, const Arguments& arguments,
                         Output& output, Format format);

/// The list if `nets.labels` names any labels, else the table of counts.
void print_nets_result(const Nets& nets, const Results& results, Output& output, Format format);

void write_list(const DiagramList& diagrams, Output& output, Format format,
                const std::string& title = "");

/// "5x5", or "6x6 in KO-dimension 6".
std::string body_text(int size, Ko ko);
/// ", connected, up to level 4"; empty for the whole list.
std::string restrictions_text(const Search& search);

}  // namespace krajewski::cli
