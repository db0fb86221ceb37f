// The only file that knows MPI. It is a module of its own, so that a plain run never loads MPI.
// MPI's default handler ends the whole job on an error, which is why no result is checked.
#include "engine/run/scheduler/transport.hpp"

#include <mpi.h>

#include <list>
#include <utility>

namespace krajewski {
namespace {

class MpiTransport final : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    MPI_Comm machine{};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks_on_this_machine_);
    MPI_Comm_free(&machine);
  }

  int rank() const override { return rank_; }
  int ranks() const override { return ranks_; }
  int ranks_on_this_machine() const override { return ranks_on_this_machine_; }

  // The ranks keep their messages far below the 2^31 words that a count can hold.
  void send(Message message) override {
    Parcel& parcel = outbox_.emplace_back(Parcel{std::move(message.words), MPI_REQUEST_NULL});
    MPI_Isend(parcel.words.data(), int(parcel.words.size()), MPI_UINT64_T, message.peer,
              int(message.topic), MPI_COMM_WORLD, &parcel.request);
  }

  bool is_sending() override {
    outbox_.remove_if([](Parcel& parcel) {
      int is_sent = 0;
      MPI_Test(&parcel.request, &is_sent, MPI_STATUS_IGNORE);
      return is_sent != 0;
    });
    return !outbox_.empty();
  }

  std::optional<Message> receive() override {
    is_sending();
    int has_come = 0;
    MPI_Status status{};
    // Open MPI's first probe may only fetch what the second one finds.
    for (int probe = 0; probe < 2 && has_come == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
    }
    if (has_come == 0) return std::nullopt;
    int count = 0;
    MPI_Get_count(&status, MPI_UINT64_T, &count);
    Message message{status.MPI_SOURCE, Topic(status.MPI_TAG), std::vector<std::uint64_t>(count)};
    MPI_Recv(message.words.data(), count, MPI_UINT64_T, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

  void close() override {
    while (is_sending()) continue;
    MPI_Finalize();
  }

 private:
  struct Parcel {
    std::vector<std::uint64_t> words;
    MPI_Request request;
  };

  int rank_ = 0;
  int ranks_ = 1;
  int ranks_on_this_machine_ = 1;
  std::list<Parcel> outbox_;
};

}  // namespace

Transport* krajewski_start_mpi() {
  return new MpiTransport();
}

}  // namespace krajewski
