// What a run computes, whichever way its work is divided, and which part of it.
#pragma once

#include <krajewski/nets.hpp>
#include <krajewski/search.hpp>

#include "engine/run/job.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

namespace krajewski {

using Problem = std::variant<Search, Nets>;

/// The labels in the text, once each and in a fixed order, so that `0i` and `i0` are one problem.
std::string ordered_labels(std::string_view text);

/// The command's words in a fixed order, such as "search 8 --ko 6 --connected". Stored files hold
/// this text, so it must never change.
std::string problem_text(const Problem& problem);
/// Reads exactly what problem_text() writes. Throws InputError.
Problem parse_problem(std::string_view text);

/// An empty list that can hold any diagram of the problem.
DiagramList list_for(const Problem& problem);
/// Throws RunError if the nets' sorted list is not as long as their counts say.
void check_list_length(const Problem& problem, const Results& results);

/// One of several independent shares of a run: the tasks whose number leaves the remainder `index`
/// when divided by `count`.
struct Part {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  /// How many of all `tasks` are its own.
  std::size_t share_of(std::size_t tasks) const { return (tasks + count - 1 - index) / count; }
  friend bool operator==(const Part&, const Part&) = default;
};

/// Reads "I/M". Throws InputError.
Part parse_part(std::string_view text);
std::string part_text(Part part);

}  // namespace krajewski
