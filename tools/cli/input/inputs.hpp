// The INPUT operands of a command: texts on the command line, files, and standard input.
#pragma once

#include "engine/lists/list_reader.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <exception>
#include <functional>

namespace krajewski::cli {

/// Reads in constant memory. A fault gets a message with its place, and reading goes on.
class Inputs {
 public:
  /// The output is flushed before each wait for input, so that a pipe can hold a dialogue.
  Inputs(const Arguments& arguments, Output& output) : arguments_(arguments), output_(output) {}

  /// An InputError or a RunError from `visit` concerns one entry: it becomes a message, with its
  /// column counted in the record's text, and sets the status. The loops throw InputError at their
  /// end if an input was cut short, or if there were faults and the output would lose something.
  void for_each_record(const Notation& notation, const std::function<void(const Record&)>& visit);
  void for_each_diagram(const std::function<void(const Entry&)>& visit);
  void for_each_matrix(const std::function<void(const Matrix&)>& visit);

  /// For a command that queues its entries, and answers them here. It is called before each wait
  /// for input, and at the end of each operand.
  std::function<void()> catch_up;
  /// Reports the InputError or RunError of an entry that was queued.
  void refuse_queued(Place place, const std::exception_ptr& error);

  Status status() const;
  /// "12 diagrams read", or "12 diagrams read, 1 error".
  std::string tally(std::string_view noun) const;

 private:
  /// Runs the work for one item of the current text, and counts it or reports its error.
  void answer(Place place, const std::function<void()>& work);
  /// Whether an operand that names no file is itself the text.
  using IsLiteral = std::function<bool(std::string_view)>;

  void for_each_text(const IsLiteral& is_literal, const std::function<void(TextReader&)>& read);
  void refuse(Place place, std::string_view cause);
  void read_operand(const std::string& operand, const IsLiteral& is_literal,
                    const std::function<void(TextReader&)>& read);
  std::string located(Place place, std::string_view text) const;
  void protect_output() const;

  const Arguments& arguments_;
  Output& output_;
  std::string name_;
  bool is_typed_ = false;
  bool is_cut_short_ = false;
  bool has_lost_an_input_ = false;
  std::uint64_t answered_ = 0;
  std::uint64_t refused_ = 0;
  std::uint64_t unfinished_ = 0;
};

}  // namespace krajewski::cli
