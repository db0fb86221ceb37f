// A parsed command line.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/options/table.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace krajewski::cli {

/// Options go by their long names, dashes included: has("--count"), text("--output"). An option
/// that the command does not have counts as not given.
class Arguments {
 public:
  using Values = std::map<std::string, std::string, std::less<>>;

  Arguments(const Command& command, std::vector<std::string> operands, Values values)
      : command_(&command), operands_(std::move(operands)), values_(std::move(values)) {}

  const Command& command() const { return *command_; }
  const std::vector<std::string>& operands() const { return operands_; }
  std::vector<std::string> operands_or_stdin() const {
    return operands_.empty() ? std::vector<std::string>{"-"} : operands_;
  }

  bool has(std::string_view option) const { return values_.contains(option); }
  std::optional<std::string> text(std::string_view option) const;
  /// These two throw InputError unless the value is a whole number from `least` to `most`.
  std::optional<int> integer(std::string_view option, int least, int most) const;
  int integer_operand(std::size_t index, int least, int most) const;

  /// The first operand, N.
  int body_size() const { return integer_operand(0, 1, max_body); }
  Ko ko() const { return text("--ko") == "6" ? Ko::six : Ko::zero; }
  /// The name of the strategy that --canon chooses.
  std::string strategy() const;
  /// 0 if not given.
  int threads() const;

  /// Throws InputError if both options are given.
  void forbid_together(std::string_view option, std::string_view other) const;

 private:
  const Command* command_;
  std::vector<std::string> operands_;
  Values values_;
};

}  // namespace krajewski::cli
