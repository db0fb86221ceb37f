#include "tools/cli/options/arguments.hpp"

#include "canon/strategies/strategy.hpp"
#include "engine/run/control.hpp"

#include <fmt/core.h>

#include <charconv>

namespace krajewski::cli {
namespace {

int parse_integer(std::string_view name, std::string_view text, int least, int most) {
  int value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(
        fmt::format("{} must be a whole number from {} to {}, not '{}'", name, least, most, text));
  }
  return value;
}

}  // namespace

std::optional<std::string> Arguments::text(std::string_view option) const {
  const auto found = values_.find(option);
  if (found == values_.end()) return std::nullopt;
  return found->second;
}

std::optional<int> Arguments::integer(std::string_view option, int least, int most) const {
  const auto value = text(option);
  if (!value) return std::nullopt;
  return parse_integer(option, *value, least, most);
}

int Arguments::integer_operand(std::size_t index, int least, int most) const {
  return parse_integer(command_->operands.at(index).name, operands_.at(index), least, most);
}

int Arguments::threads() const {
  return integer("--threads", 1, most_threads).value_or(0);
}

std::string Arguments::strategy() const {
  return text("--canon").value_or(std::string(strategies().front().name));
}

void Arguments::forbid_together(std::string_view option, std::string_view other) const {
  if (has(option) && has(other)) {
    throw InputError(fmt::format("{} and {} cannot be used together", option, other));
  }
}

}  // namespace krajewski::cli
