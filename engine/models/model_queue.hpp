// The models of a stream of diagrams, in batches that all threads share.
#pragma once

#include "engine/models/diagram_models.hpp"
#include "engine/run/control.hpp"

#include <deque>
#include <exception>

namespace krajewski {

/// What a range of one diagram's candidates has yielded.
struct ModelPortion {
  std::shared_ptr<const Diagram> diagram;
  std::uint64_t count = 0;
  std::string text;
  std::vector<Model> models;
  std::exception_ptr error;  ///< If it is set, this is the diagram's last portion.
  bool is_last = false;
};

/// A batch has a bounded number of candidates, so one diagram may fill many, or many diagrams one.
/// Portions come in the order of the lists, so the threads cannot change the output.
class ModelQueue {
 public:
  /// Keeps a model in the portion's text or models. Any thread calls it.
  using Keep = std::function<void(Model&&, ModelPortion&)>;

  /// Throws InputError for a bad choice.
  ModelQueue(ModelChoice choice, const RunOptions& options);

  /// Keeps the threads alive during `work`, which saves starting them for each batch.
  void with_threads(const std::function<void()>& work) const { control_.execute(work); }

  void add(Diagram diagram);
  void clear() { waiting_.clear(), prepared_ = 0; }
  /// The diagrams whose last portion has not been handed out.
  std::size_t size() const { return waiting_.size(); }
  /// At least one portion, unless size() is 0. Without `keep` the models are only counted.
  std::vector<ModelPortion> next_batch(const Keep& keep);

 private:
  struct Waiting {
    std::shared_ptr<const Diagram> diagram;
    std::shared_ptr<const DiagramModels> models = nullptr;
    std::exception_ptr error = nullptr;
    std::uint64_t next_candidate = 0;
  };

  /// Some candidates of one diagram, and the place of their portion in the batch.
  struct Range {
    std::shared_ptr<const DiagramModels> models;
    std::uint64_t begin, end;
    std::size_t portion;

    void examine(const Keep& keep, ModelPortion& result) const;
  };

  void prepare();
  /// Takes a batch from the prepared diagrams, and adds its portions, which are still empty.
  std::vector<Range> cut_ranges(std::uint64_t length, std::vector<ModelPortion>& portions);
  /// Drops what follows an error in its diagram, from the batch and from the queue.
  void end_failed_diagrams(std::vector<ModelPortion>& portions);
  void report_progress();

  ModelChoice choice_;
  RunControl control_;
  std::deque<Waiting> waiting_;
  std::size_t prepared_ = 0;  ///< At the front of waiting_.
  std::uint64_t added_ = 0;
};

}  // namespace krajewski
