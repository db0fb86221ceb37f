// What a command is, and the arguments that it was given.
#pragma once

#include <krajewski/diagram.hpp>

#include "tools/cli/base/messages.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

struct Operand {
  enum Count { one, optional, any, at_least_one };

  std::string_view name;
  std::string_view help;
  Count count = one;  ///< Only the last operand may have another. Several are completed as files.
  std::vector<std::string> choices = {};

  bool repeats() const { return count == any || count == at_least_one; }
  bool required() const { return count == one || count == at_least_one; }
};

struct Example {
  std::string_view words;  ///< What follows "krajewski".
  std::string_view help;
};

struct Command {
  std::string_view name;
  Status (*run)(const Arguments&);
  std::string_view summary;
  std::string_view description;
  std::vector<Operand> operands;
  /// The default first. A command with formats has --format, -o and --quiet.
  std::vector<Format> formats = {};
  std::vector<Example> examples = {};
};

struct Option {
  std::string_view name;  ///< With its dashes.
  /// Empty for a flag. FILE and DIR are completed by the shells.
  std::string_view value;
  std::vector<std::string_view> commands;
  std::string_view help;
  std::vector<std::string> choices = {};  ///< If there are any, the parser allows no other value.
  std::string_view short_name = {};
  bool replaces_operands = false;
};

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

  const Values& values() const { return values_; }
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
