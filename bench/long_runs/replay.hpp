// Replays measured tasks on machines that are not there.
#pragma once

#include <span>

namespace krajewski::bench {

/// When the last task ends, if ranks get their tasks by the program's own rules and each request
/// to rank 0 takes `latency` seconds.
double replay(std::span<const double> tasks, int ranks, int threads, double latency);

}  // namespace krajewski::bench
