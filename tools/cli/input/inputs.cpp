#include "tools/cli/input/inputs.hpp"

#include <krajewski/run.hpp>

#include "tools/cli/base/messages.hpp"
#include "tools/cli/input/matrix_reader.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace krajewski::cli {
namespace {

class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
  }
  ~InputFile() { close(descriptor_); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  bool is_terminal() const { return isatty(descriptor_) == 1; }

  std::size_t read(std::span<char> buffer) const {
    for (;;) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return count;
      if (errno != EINTR && errno != EAGAIN) fail();
      pollfd request{descriptor_, POLLIN, 0};
      poll(&request, 1, -1);
    }
  }

 private:
  [[noreturn]] static void fail() {
    throw Unreadable(fmt::format("cannot be read: {}", std::strerror(errno)));
  }

  int descriptor_;
};

bool is_same_file(const std::string& operand, const struct stat& other) {
  struct stat file {};
  const int result = operand == "-" ? fstat(STDIN_FILENO, &file) : stat(operand.c_str(), &file);
  return result == 0 && file.st_dev == other.st_dev && file.st_ino == other.st_ino;
}

}  // namespace

void Inputs::for_each_diagram(const std::function<void(const Entry&)>& visit) {
  for_each_record(diagram_notation(), [&](const Record& record) { visit(diagram_entry(record)); });
}

void Inputs::for_each_record(const Notation& notation,
                             const std::function<void(const Record&)>& visit) {
  const auto on_record = [&](const Record& record) {
    answer(record.place, [&] { visit(record); });
  };
  const auto on_fault = [&](Place place, std::string_view cause) { refuse(place, cause); };
  const auto on_title = [&](Place place) {
    summarize(located({place.line}, "skipped, as a title above the header"));
  };
  // A matrix gets a better message from the reader than that there is no such file.
  const auto is_literal = [&](std::string_view text) {
    return notation.looks_like(text) || text.starts_with("[[");
  };
  for_each_text(is_literal, [&](TextReader& text) {
    read_list(text, notation, {on_record, on_fault, is_typed_ ? nullptr : std::function(on_title)});
  });
}

void Inputs::for_each_matrix(const std::function<void(const Matrix&)>& visit) {
  const MatrixVisitor visitor{
      [&](const Matrix& matrix, Place place) { answer(place, [&] { visit(matrix); }); },
      [&](Place place, std::string_view cause) { refuse(place, cause); },
      [&](Place place, std::string_view note) { summarize(located(place, note)); }};
  for_each_text(looks_like_matrix, [&](TextReader& text) { read_matrices(text, visitor); });
}

void Inputs::for_each_text(const IsLiteral& is_literal,
                           const std::function<void(TextReader&)>& read) {
  for (const std::string& operand : arguments_.operands_or_stdin()) {
    try {
      read_operand(operand, is_literal, read);
      if (catch_up) catch_up();
    } catch (const Unreadable& error) {
      if (catch_up) catch_up();
      refuse({}, error.what());
      has_lost_an_input_ = true;
    }
  }
  if (is_cut_short_) {
    // The output is left unfinished too, so that it cannot pass for whole.
    output_.flush();
    throw InputError("the input is not complete, so neither is the result");
  }
  protect_output();
}

void Inputs::read_operand(const std::string& operand, const IsLiteral& is_literal,
                          const std::function<void(TextReader&)>& read) {
  is_typed_ = operand != "-" && access(operand.c_str(), F_OK) != 0 && is_literal(operand);
  if (is_typed_) {
    name_ = "<argument>";
    TextReader text(operand);
    return read(text);
  }
  name_ = operand == "-" ? "<stdin>" : operand;
  const InputFile file(operand);
  is_typed_ = file.is_terminal();
  if (is_typed_) summarize("Reading from the terminal; Ctrl-D ends the input.");
  TextReader text([&](std::span<char> buffer) {
    if (catch_up) catch_up();
    if (answered_ > 0) output_.flush();
    return file.read(buffer);
  });
  read(text);
  if (text.is_cut_short()) refuse({}, "the program that wrote this list was stopped");
  is_cut_short_ |= text.is_cut_short();
}

void Inputs::answer(Place place, const std::function<void()>& work) {
  try {
    work();
    ++answered_;
  } catch (const WriteError&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const InputError& error) {
    refuse(place.at_column(error.column()), error.what());
  } catch (const RunError& error) {
    ++unfinished_;
    complain(located(place, error.what()));
  }
}

void Inputs::refuse_queued(Place place, const std::exception_ptr& error) {
  --answered_;
  answer(place, [&] { std::rethrow_exception(error); });
}

void Inputs::refuse(Place place, std::string_view cause) {
  ++refused_;
  complain(located(place, cause));
}

std::string Inputs::located(Place place, std::string_view text) const {
  if (place.line == 0) return fmt::format("{}: {}", name_, text);
  if (place.column == 0) return fmt::format("{}:{}: {}", name_, place.line, text);
  return fmt::format("{}:{}:{}: {}", name_, place.line, place.column, text);
}

void Inputs::protect_output() const {
  struct stat old {};
  if (status() == Status::done || !output_.is_atomic()) return;
  if (stat(output_.path().c_str(), &old) != 0) return;
  bool would_lose = answered_ == 0 || has_lost_an_input_;
  for (const std::string& operand : arguments_.operands_or_stdin()) {
    would_lose = would_lose || is_same_file(operand, old);
  }
  if (!would_lose) return;
  const std::string message = output_.path() + " is left as it was, because of the errors above";
  if (status() == Status::unfinished) throw RunError(message);
  throw InputError(message);
}

Status Inputs::status() const {
  if (refused_ > 0) return Status::bad_input;
  return unfinished_ > 0 ? Status::unfinished : Status::done;
}

std::string Inputs::tally(std::string_view noun) const {
  const std::uint64_t errors = refused_ + unfinished_;
  return fmt::format("{} read{}", counted(answered_, noun),
                     errors > 0 ? ", " + counted(errors, "error") : "");
}

}  // namespace krajewski::cli
