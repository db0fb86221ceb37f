#include "tools/cli/running/run_watch.hpp"

#include "tools/cli/base/messages.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <mutex>
#include <utility>

namespace krajewski::cli {
namespace {

constexpr std::string_view wipe_line = "\r\x1b[K";

bool can_redraw() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

int terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void warn_once(const std::string& text) {
  static std::mutex mutex;
  static std::string last;
  const std::lock_guard lock(mutex);
  const std::string cause = text.substr(text.find(':') + 1);  // Or all, if there is no colon.
  if (std::exchange(last, cause) == cause) return;
  if (!is_quiet() && can_redraw()) write_to_stderr(wipe_line);
  complain(text);
}

std::string progress_line(const Progress& progress, int width) {
  const double share = std::clamp(progress.share_done, 0.0, 1.0);
  std::string line = fmt::format("{:5.1f}%  {}", std::floor(1000 * share) / 10,
                                 duration_text(progress.seconds_spent));
  if (progress.seconds_left) {
    line += fmt::format(", about {} left", duration_text(*progress.seconds_left));
  }
  const int cells = std::min(30, width - 48);
  if (cells >= 5) {
    line = fmt::format("[{:.<{}}] {}", std::string(std::size_t(share * cells), '#'), cells, line);
  }
  return line.substr(0, std::max(width, 0));
}

ProgressBar::ProgressBar() : enabled_(!is_quiet() && can_redraw()) {}

ProgressBar::~ProgressBar() {
  wipe();
}

void ProgressBar::wipe() {
  if (std::exchange(drawn_, false)) write_to_stderr(wipe_line);
}

void ProgressBar::show(const std::string& work_done) {
  const double seconds = seconds_since_start();
  if (!enabled_ || seconds < last_drawn_ + 0.2) return;
  last_drawn_ = seconds;
  drawn_ = true;
  const std::string line = fmt::format("{}  {}", duration_text(seconds), work_done);
  write_to_stderr(fmt::format("{}{}", wipe_line, line.substr(0, terminal_width() - 1)));
}

void ProgressBar::show(const Progress& progress) {
  if (!enabled_ || progress.seconds_spent < 0.2) return;  // A quick run should not flicker.
  drawn_ = true;
  write_to_stderr(fmt::format("{}{}", wipe_line, progress_line(progress, terminal_width() - 1)));
}

RunWatch::RunWatch(const Arguments& arguments) {
  options_.threads = arguments.threads();
  options_.strategy = arguments.strategy();
  options_.on_progress = [this](const Progress& progress) { bar_.show(progress); };
  options_.on_warning = warn_once;
  options_.cancel = CancelScope::flag();
}

}  // namespace krajewski::cli
