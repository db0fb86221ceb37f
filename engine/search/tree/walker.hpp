// The depth-first search below one node. Each thread has its own walker.
//
// It is a backtrack search in the manner of Bron and Kerbosch: a node holds a singular diagram and
// a list of candidates for its next arrow, branches on as few of them as a proof allows, and
// strikes each from the list when its branch is done. docs/completeness.md proves that nothing is
// lost.
#pragma once

#include "engine/search/nodes/loads.hpp"
#include "engine/search/tree/brancher.hpp"
#include "engine/search/tree/roots.hpp"
#include "engine/search/tree/sieve.hpp"

namespace krajewski::search {

class Walker {
 public:
  /// Receives irreducible diagrams, some of them more than once.
  using Sink = std::function<void(const Partial&)>;

  /// Of a node's branches, every `count`-th from `number` on. Its finds go with slice 0.
  struct Slice {
    int number;
    int count;
  };

  Walker(const Setting& setting, const Roots& roots, const RunControl& control, Tally& tally);

  /// A root with its finds and branches. The reference lasts until the next call of any member.
  const Node& open_root(RootId root);
  /// The same for one branch of an open node, or null if nothing can lie there.
  const Node* open_child(const Node& node, int branch);

  /// Each hands over what lies in a root, among the finds of an open node, or in one of its
  /// branches.
  void walk_root(RootId root, const Sink& sink);
  void walk_finds(const Node& node, const Sink& sink);
  void walk_branch(const Node& node, int branch, Slice slice, const Sink& sink);

 private:
  static constexpr int near_levels = 2;

  bool is_near_root(const Node& node) const;
  bool is_top(int level) const { return level < setting_.top_levels; }
  bool uses_signed_loads(int level) const;
  bool completes_earlier_root(const Node& node, Piece piece) const;

  /// Each of these works on the node of the given level in `path_`.
  void resume(const Node& node);
  void start_signed_loads(const Node& node);
  void set_tight_sets(const Node& node);
  bool descend(int level, int branch);
  void examine(int level, bool is_root);
  void choose_branches(Node& node);
  void deliver(int level, const Sink& sink);
  void walk(int level, const Sink& sink, Slice slice = {0, 1});

  const Setting& setting_;
  const Roots& roots_;
  const RunControl& control_;
  Tally& tally_;
  std::vector<Node> path_;
  std::vector<Slack> slacks_;  ///< Of the plain sets, by level.
  TightSets tight_sets_;
  SignedSets signed_sets_;            ///< Those of the first node of the path that uses them.
  std::vector<Slack> signed_slacks_;  ///< By level.
  std::vector<SignedSet> overloaded_;
  RootFilter root_filter_;
  Sieve sieve_;
  Brancher brancher_;
};

}  // namespace krajewski::search
