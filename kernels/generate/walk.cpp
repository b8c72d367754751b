#include "generate/walk.hpp"

#include <cstring>

#include "generate/augmenter.hpp"

namespace quod {
namespace {

// Writes the lines of one parent's children, which differ only in the bits of the last vertex.
class ChildWriter {
 public:
  explicit ChildWriter(int order) : order_(order), length_(graph6::line_length(order)) {
    for (int v = 0; v < order - 1; ++v) {
      const int index = graph6::pair_index(v, order - 1);
      byte_[v] = graph6::header_length(order) + index / 6;
      value_[v] = 32 >> index % 6;
    }
  }

  void forget_parent() { knows_parent_ = false; }

  void write(const SmallGraph& parent, Word neighbours) {
    if (!std::exchange(knows_parent_, true)) graph6::write(parent, order_, parent_line_.data());
    if (text_.size() < used_ + parent_line_.size()) text_.resize(2 * used_ + parent_line_.size());
    char* line = &text_[used_];
    for (int i = 0; i < length_; i += kBlock) std::memcpy(line + i, &parent_line_[i], kBlock);
    for (int v : Members{neighbours}) line[byte_[v]] += value_[v];
    used_ += length_;
  }

  std::string finish() {
    text_.resize(used_);
    return std::move(text_);
  }

 private:
  static constexpr int kBlock = 32;

  const int order_, length_;
  PerVertex<int> byte_, value_;
  std::array<char, graph6::line_length(kSmallOrder) + kBlock> parent_line_{};
  bool knows_parent_ = false;
  std::string text_;
  size_t used_ = 0;
};

class Walker {
 public:
  Walker(const Family& family, const Lookahead& lookahead, const WalkRequest& request, Stop& stop)
      : request_(request),
        ticker_(stop),
        labeller_(ticker_),
        augmenters_(request.order, Augmenter(family, lookahead, labeller_, ticker_)),
        writer_(request.order),
        skip_(request.residue) {
    result_.counts.resize(graph6::pair_index(0, request.order) + 1);
    if (std::string_view line = request.cursor; !line.empty()) cursor_ = graph6::take(line);
  }

  WalkResult run() {
    try {
      for (std::string_view seeds = request_.seeds; !seeds.empty(); ++result_.seeds_finished) {
        graph_ = graph6::take(seeds);
        if (graph_.order >= request_.order) throw std::invalid_argument("a seed is too large");
        expand();
        if (cursor_.order) throw std::invalid_argument("the cursor is not below the first seed");
      }
    } catch (const Paused&) {
      graph6::append(graph_, result_.cursor);
    }
    result_.lines = writer_.finish();
    return std::move(result_);
  }

 private:
  struct Paused {};

  void expand() {
    const int order = graph_.order;
    Augmenter& augmenter = augmenters_[order];
    const bool is_last = order + 1 == request_.order;
    const Word start =
        order < cursor_.order ? cursor_.rows[order] & first_bits(order) : Augmenter::kFromTheStart;
    if (is_last) writer_.forget_parent();
    const auto visit = [&](Word neighbours) {
      if (cursor_.order) [[unlikely]] {
        if (cursor_.order == order + 1) cursor_.order = 0;
      } else if (graphs_ >= request_.max_graphs || ticker_.steps() >= request_.max_steps) {
        graph_.add_vertex(neighbours);
        throw Paused();
      }
      if (request_.keep && !cursor_.order && !is_kept(neighbours)) return;
      if (is_last) return report(neighbours, augmenter.child_size());
      graph_.add_vertex(neighbours);
      expand();
      graph_.remove_last_vertex();
    };
    augmenter.for_each_child(graph_, visit, start);
  }

  bool is_kept(Word neighbours) {
    graph_.add_vertex(neighbours);
    const bool kept = request_.keep(graph_);
    graph_.remove_last_vertex();
    return kept;
  }

  void report(Word neighbours, int size) {
    if (skip_--) return;
    skip_ = request_.modulus - 1;
    ++graphs_, ++result_.counts[size];
    if (request_.write) writer_.write(graph_, neighbours);
  }

  const WalkRequest& request_;
  Ticker ticker_;
  SmallLabeller labeller_;
  std::vector<Augmenter> augmenters_;
  ChildWriter writer_;
  SmallGraph graph_;
  SmallGraph cursor_;  // Of order 0 once the walk has found its way back to it.
  uint64_t graphs_ = 0, skip_;
  WalkResult result_;
};

}  // namespace

WalkResult walk(const Family& family, const Lookahead& lookahead, const WalkRequest& request,
                Stop& stop) {
  return Walker(family, lookahead, request, stop).run();
}

}  // namespace quod
