#include "engine/run/problem.hpp"

#include <krajewski/diagram.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

namespace krajewski {
namespace {

std::string text_of(const Search& search) {
  std::string text = fmt::format("search {}", search.size);
  if (search.ko == Ko::six) text += " --ko 6";
  if (search.max_level) text += fmt::format(" --max-level {}", *search.max_level);
  if (search.connected) text += " --connected";
  if (search.orientable) text += " --orientable";
  if (search.corner_rule == CornerRule::grow) text += " --grow-corners";
  return text;
}

std::string text_of(const Nets& nets) {
  std::string text = fmt::format("nets {} {}", nets.size, nets.max_level);
  if (nets.ko == Ko::six) text += " --ko 6";
  if (!nets.labels.empty()) text += " --list " + ordered_labels(nets.labels);
  return text;
}

Search read_search(std::istream& words) {
  Search search;
  words >> search.size;
  for (std::string word; words >> word;) {
    if (word == "--ko") search.ko = Ko::six;
    if (word == "--max-level") words >> search.max_level.emplace();
    if (word == "--connected") search.connected = true;
    if (word == "--orientable") search.orientable = true;
    if (word == "--grow-corners") search.corner_rule = CornerRule::grow;
  }
  return search;
}

Nets read_nets(std::istream& words) {
  Nets nets{.labels = ""};
  words >> nets.size >> nets.max_level;
  for (std::string word; words >> word;) {
    if (word == "--ko") nets.ko = Ko::six;
    if (word == "--list") words >> nets.labels;
  }
  return nets;
}

constexpr std::uint32_t most_parts = 1'000'000;

}  // namespace

std::string ordered_labels(std::string_view text) {
  std::string labels;
  for (const char label : {'i', 'r', '0'}) {
    if (text.find(label) != std::string::npos) labels += label;
  }
  return labels;
}

std::string problem_text(const Problem& problem) {
  return std::visit([](const auto& each) { return text_of(each); }, problem);
}

// It reads leniently, and then insists that the result is written as the text was.
Problem parse_problem(std::string_view text) {
  std::istringstream words{std::string(text)};
  std::string command;
  words >> command;
  Problem problem = command == "search" ? Problem(read_search(words)) : read_nets(words);
  if (problem_text(problem) != text) throw InputError("this release does not know the problem");
  list_for(problem);  // Refuses a body or a level beyond the limits.
  return problem;
}

DiagramList list_for(const Problem& problem) {
  if (const Nets* nets = std::get_if<Nets>(&problem))
    return {nets->size, nets->ko, nets->max_level};
  const auto& search = std::get<Search>(problem);
  // Room for the level bound of either KO-dimension.
  const int room = 2 * std::clamp(search.size, 0, max_body);
  return {search.size, search.ko, std::min(search.max_level.value_or(room), room)};
}

void check_list_length(const Problem& problem, const Results& results) {
  const Nets* nets = std::get_if<Nets>(&problem);
  if (nets == nullptr) return;
  const auto listed = [&](char label, std::uint64_t count) {
    return nets->labels.find(label) == std::string::npos ? 0 : count;
  };
  std::uint64_t counted = 0;
  for (const LevelCount& level : results.levels) {
    counted += listed('i', level.i) + listed('r', level.r) + listed('0', level.zero);
  }
  if (counted != results.diagrams.size()) {
    throw RunError(fmt::format("the list has {} classes where {} were counted, so it is withheld",
                               results.diagrams.size(), counted));
  }
}

Part parse_part(std::string_view text) {
  const auto read = [](std::string_view digits, std::uint32_t& number) {
    const char* const end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, number);
    return result.ec == std::errc() && result.ptr == end;
  };
  Part part;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read(text.substr(0, slash), part.index) ||
      !read(text.substr(slash + 1), part.count) || part.count < 1 || part.count > most_parts) {
    throw InputError(fmt::format("a part is I/M, such as 0/16, with M from 1 to {}, not '{}'",
                                 most_parts, text));
  }
  if (part.index >= part.count) {
    throw InputError(fmt::format("there is no part {0}: parts count from 0/{1} to {2}/{1}", text,
                                 part.count, part.count - 1));
  }
  return part;
}

std::string part_text(Part part) {
  return fmt::format("{}/{}", part.index, part.count);
}

}  // namespace krajewski
