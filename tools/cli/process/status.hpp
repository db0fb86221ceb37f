// The exit statuses. A command returns one, or throws: InputError gives 2 and RunError 1.
#pragma once

namespace krajewski::cli {

enum class Status {
  done = 0,
  unfinished = 1,
  bad_input = 2,
  interrupted = 130,
  closed_pipe = 141,
  terminated = 143,
};

}  // namespace krajewski::cli
