// A graph of up to 64 vertices, one word a row, and its graph6 line.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "canon/bits.hpp"
#include "common/edge.hpp"

namespace quod {

constexpr int kSmallOrder = 64;

template <class T>
using PerVertex = std::array<T, kSmallOrder>;

struct SmallGraph {
  int order = 0;
  PerVertex<Word> rows{};

  static SmallGraph from_edges(Vertex order, std::span<const Edge> edges) {
    if (order > kSmallOrder) throw std::invalid_argument("the graph has over 64 vertices");
    check_ends(order, edges);
    SmallGraph graph{static_cast<int>(order)};
    for (const auto [u, v] : edges) graph.rows[u] |= bit(v), graph.rows[v] |= bit(u);
    return graph;
  }

  std::vector<Edge> edges() const {
    std::vector<Edge> list;
    for (int u = 0; u < order; ++u) {
      for (int v : Members{rows[u] & ~first_bits(u)}) list.push_back({Vertex(u), Vertex(v)});
    }
    return list;
  }

  Word vertices() const { return first_bits(order); }
  int degree(int v) const { return size_of(rows[v]); }

  int size() const {
    int ends = 0;
    for (int v = 0; v < order; ++v) ends += degree(v);
    return ends / 2;
  }

  void add_vertex(Word neighbours) {
    for (int v : Members{neighbours}) rows[v] |= bit(order);
    rows[order++] = neighbours;
  }

  void remove_last_vertex() {
    --order;
    for (int v : Members{rows[order]}) rows[v] ^= bit(order);
    rows[order] = 0;
  }

  Word neighbours_of(Word set) const {
    Word reached = 0;
    for (int v : Members{set}) reached |= rows[v];
    return reached;
  }

  // The component of `v` in the subgraph induced by `within`.
  Word component(int v, Word within) const {
    Word reached = 0;
    for (Word layer = bit(v); layer; layer = neighbours_of(layer) & within & ~reached) {
      reached |= layer;
    }
    return reached;
  }

  // The vertices that can swap places with `v` while all others stay, `v` among them.
  Word twins(int v) const {
    Word found = 0;
    for (int u = 0; u < order; ++u) found |= Word{!((rows[u] ^ rows[v]) & ~(bit(u) | bit(v)))} << u;
    return found;
  }

  // The copy in which vertex i is the old vertex labelling[i].
  SmallGraph relabelled(std::span<const Vertex> labelling) const {
    PerVertex<uint8_t> position;
    for (int i = 0; i < order; ++i) position[labelling[i]] = i;
    SmallGraph copy{order};
    for (int i = 0; i < order; ++i) {
      for (int v : Members{rows[labelling[i]]}) copy.rows[i] |= bit(position[v]);
    }
    return copy;
  }
};

// graph6 is the order, then the pairs u < v by v and then u, six to a byte, each byte plus 63.
namespace graph6 {

constexpr int header_length(int order) { return order < 63 ? 1 : 4; }
constexpr int pair_index(int u, int v) { return v * (v - 1) / 2 + u; }
// With the newline.
constexpr int line_length(int order) {
  return header_length(order) + (pair_index(0, order) + 5) / 6 + 1;
}

// Six bits in the opposite order.
inline constexpr auto kReversed = [] {
  std::array<uint8_t, 64> table{};
  for (int x = 1; x < 64; ++x) table[x] = table[x / 2] / 2 + x % 2 * 32;
  return table;
}();

// Writes the line of `graph`, padded with isolated vertices to `order`.
inline void write(const SmallGraph& graph, int order, char* line) {
  const int length = line_length(order);
  std::fill_n(line, length - 1, 63);
  line[length - 1] = '\n';
  char* body = line + header_length(order);
  if (order >= 63) line[0] = '~', line[2] += order / 64;
  body[-1] += order % 64;
  unsigned __int128 bits = 0;  // Those not yet written, the first lowest.
  int held = 0;
  for (int v = 1; v < graph.order; ++v) {
    bits |= (unsigned __int128)(graph.rows[v] & first_bits(v)) << held;
    for (held += v; held >= 6; held -= 6, bits >>= 6) *body++ += kReversed[bits & 63];
  }
  if (held) *body += kReversed[bits];
}

inline void append(const SmallGraph& graph, std::string& text) {
  const size_t start = text.size();
  text.resize(start + line_length(graph.order));
  write(graph, graph.order, &text[start]);
}

// The order on the first line; −1 unless that is small and the text is long enough for it.
inline int first_order(std::string_view text) {
  int order = text.empty() ? -1 : text[0] - 63;
  if (order > 62) order = text.starts_with("~??~") ? 63 : text.starts_with("~?@?") ? 64 : -1;
  return order < 0 || text.size() < size_t(line_length(order)) ? -1 : order;
}

// Whether the text is nothing but lines that `write` could have written.
inline bool is_plain(std::string_view text) {
  while (!text.empty()) {
    const int order = first_order(text);
    if (order < 0) return false;
    const int end = line_length(order) - 1, padding = (6 - pair_index(0, order) % 6) % 6;
    const auto is_digit = [](char c) { return c >= '?' && c <= '~'; };
    if (text[end] != '\n' || !std::ranges::all_of(text.substr(0, end), is_digit)) return false;
    if ((text[end - 1] - 63) & first_bits(padding)) return false;
    text.remove_prefix(end + 1);
  }
  return true;
}

// Takes the first line off `text`, which is plain.
inline SmallGraph take(std::string_view& text) {
  const int order = first_order(text);
  if (order < 0) throw std::invalid_argument("not the graph6 line of a small graph");
  const char* body = text.data() + header_length(order);
  SmallGraph graph;
  unsigned __int128 bits = 0;  // Those read and not yet used, the first lowest.
  for (int v = 0, held = 0; v < order; bits >>= v, held -= v, ++v) {
    for (; held < v; held += 6) bits |= (unsigned __int128)kReversed[(*body++ - 63) & 63] << held;
    graph.add_vertex(Word(bits) & first_bits(v));
  }
  text.remove_prefix(line_length(order));
  return graph;
}

}  // namespace graph6
}  // namespace quod
