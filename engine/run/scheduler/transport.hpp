// How the processes of one run reach each other. MPI is one way; the tests have another.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace krajewski {

/// Rank 0 leads, and the others follow.
enum class Topic : std::uint8_t {
  assignment,   ///< To the leader, first of all: what the follower was started to do.
  cooperation,  ///< To a follower: whether the ranks work together.
  hello,        ///< To the leader, before any request: the run as the follower has divided it.
  alive,        ///< Each second to the leader, which answers with the same.
  request,      ///< To the leader: how many tasks the follower wants.
  grant,        ///< To a follower: its share of the open tasks, then its tasks, if any are left.
  diagrams,     ///< To the leader: records, ahead of the tasks that found them.
  finished,     ///< To the leader: tasks and their counts.
  failure,      ///< To the leader: why the follower cannot go on.
  stop,         ///< To a follower: the last message to it.
  goodbye,      ///< To the leader: the last message from a follower.
};

struct Message {
  int peer;  ///< The receiver when it is sent, the sender when it is received.
  Topic topic;
  std::vector<std::uint64_t> words = {};
};

/// Messages from one rank to another keep their order. Only the thread that made it may use it.
class Transport {
 public:
  virtual ~Transport() = default;
  virtual int rank() const = 0;
  virtual int ranks() const = 0;
  virtual int ranks_on_this_machine() const = 0;

  /// Does not wait for the receiver.
  virtual void send(Message message) = 0;
  virtual bool is_sending() = 0;
  /// Does not wait for a message.
  virtual std::optional<Message> receive() = 0;
  /// Waits for all ranks to call it. A run that has lost a rank does not.
  virtual void close() = 0;
};

/// What the MPI module exports. The caller owns the result.
extern "C" Transport* krajewski_start_mpi();

}  // namespace krajewski
