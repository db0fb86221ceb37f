// The models of one diagram, as numbered candidates of which any range can be examined alone.
#pragma once

#include "engine/models/slots.hpp"

#include <mutex>

namespace krajewski {

inline constexpr std::uint64_t most_candidates = 1'000'000'000;

/// Each rule is argued in diagram_models.cpp, and the tests compare the lists with it off.
struct ModelPruning {
  bool quark_star = true;
  bool lepton_arrow = true;
  bool parities = true;
};

/// Throws InputError unless it chooses the algebras in exactly one way, within the limits.
void check_choice(const ModelChoice& choice);

class DiagramModels {
 public:
  /// Nothing if the pruning leaves no candidate. Throws InputError if the algebra does not fit the
  /// diagram, or past most_candidates.
  static std::unique_ptr<DiagramModels> of(const Diagram& diagram, const ModelChoice& choice,
                                           ModelPruning pruning = {});

  std::uint64_t candidates() const { return candidates_; }
  /// Counts the models among these candidates, and hands them to `visit` unless that is empty.
  /// Threads may call it at once. Throws InputError past most_symmetries.
  std::uint64_t examine(std::uint64_t begin, std::uint64_t end,
                        const std::function<void(Model&&)>& visit) const;

 private:
  DiagramModels(const Diagram& normal, const ModelChoice& choice);

  std::uint64_t words_on(int index, const Summand& summand) const;
  std::uint64_t words_of(const Algebra& algebra) const;
  std::uint64_t examine_algebra(const Algebra& algebra, std::uint64_t begin, std::uint64_t end,
                                const std::function<void(Model&&)>& visit) const;
  std::optional<std::vector<const SlotMap*>> stabiliser_if_least(const Algebra& algebra) const;

  Slots slots_;
  bool standard_model_;
  bool anomaly_free_;
  /// The algebras are either these, in order, or all sums of summands_.
  std::vector<Algebra> algebras_;
  std::vector<Summand> summands_;
  std::array<std::uint64_t, max_body + 1> candidates_from_ = {};  ///< For each index and the later.
  std::uint64_t candidates_ = 0;

  // Sought at the first model, since most diagrams have no Standard Model.
  mutable std::mutex mutex_;
  mutable std::vector<SlotMap> symmetries_;
  mutable std::exception_ptr too_symmetric_;
};

}  // namespace krajewski
