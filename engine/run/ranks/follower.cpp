#include "engine/run/ranks/follower.hpp"

#include "engine/run/ranks/remote_feed.hpp"

#include <future>
#include <new>
#include <thread>
#include <utility>

namespace krajewski {
namespace {

/// A signal usually reaches all ranks, and then it is the leader's own that should end the run.
constexpr std::chrono::milliseconds head_start_of_leader(200);
constexpr std::chrono::seconds patience_after_signal(10);

void work(Job& job, RunIdentity& identity, RemoteFeed& feed, RunControl& control) {
  try {
    control.execute([&] {
      identity.tasks = job.plan(control);
      feed.post(Topic::hello, text_words(identity.full_text()));
      job.run(feed, control);
    });
  } catch (const Cancelled&) {
    return;
  } catch (const std::bad_alloc&) {
    feed.post(Topic::failure, text_words("out of memory"));
  } catch (const std::exception& error) {
    feed.post(Topic::failure, text_words(error.what()));
  }
}

void carry_until_stop(RemoteFeed& feed, Transport& transport, const RunControl& control) {
  auto last_calm = std::chrono::steady_clock::now();
  for (bool has_told = false;;) {
    while (const auto message = transport.receive()) {
      if (message->topic == Topic::stop) return;
      feed.grant(message->words);
    }
    const auto now = std::chrono::steady_clock::now();
    if (!control.is_cancelled()) last_calm = now;
    if (now - last_calm > patience_after_signal) control.throw_if_cancelled();
    if (now - last_calm > head_start_of_leader && !std::exchange(has_told, true)) {
      feed.post(Topic::failure, text_words("interrupted"));
    }
    if (transport.is_sending()) {
      std::this_thread::sleep_for(poll_interval / 4);
    } else {
      for (Message& message : feed.collect()) transport.send(std::move(message));
    }
  }
}

}  // namespace

void follow(Job& job, RunIdentity identity, Transport& transport, RunControl& control) {
  RemoteFeed feed(control);
  const auto own_work = std::async(std::launch::async, [&] { work(job, identity, feed, control); });
  try {
    carry_until_stop(feed, transport, control);
  } catch (...) {
    control.stop();  // The future waits for its thread.
    throw;
  }
  control.stop();
  transport.send({leader_rank, Topic::goodbye});
  transport.close();
}

}  // namespace krajewski
