#include "pairsums/walks.hpp"

#include <algorithm>

namespace quod::pairsums {
namespace {

constexpr size_t kMostWalks = 2000;

// Each walk is found from its least vertex. One 4-cycle is enough, since it refutes the graph.
std::vector<Walk> list_walks(const SmallGraph& graph, const Edges& edges, Ticker& ticker) {
  std::array<PerVertex<int16_t>, kSmallOrder> number;
  for (int16_t e = 0; const auto [u, v] : edges) number[u][v] = number[v][u] = e++;
  std::vector<Walk> walks;
  for (int a = 0; a < graph.order; ++a) {
    const auto next = [&](int v, int before) {
      return graph.rows[v] & ~first_bits(a) & ~bit(before);
    };
    for (const int b : Members{next(a, a)}) {
      const Word last = graph.rows[a] & ~first_bits(b + 1);
      for (const int c : Members{last ? next(b, a) : 0}) {
        for (const int d : Members{next(c, b)}) {
          const int16_t ab = number[a][b], bc = number[b][c], cd = number[c][d];
          if (last & bit(d)) return {{4, {ab, bc, cd, number[d][a], ab, ab}}};
          for (const int e : Members{next(d, c) & ~bit(a) & ~(d == a ? bit(b) : 0)}) {
            ticker.tick();
            for (const int f : Members{next(e, d) & last & ~(d == a ? bit(c) : 0)}) {
              if (walks.size() == kMostWalks) break;
              walks.push_back({6, {ab, bc, cd, number[d][e], number[e][f], number[f][a]}});
            }
          }
        }
      }
    }
  }
  return walks;
}

}  // namespace

std::vector<Walk> short_walks(const SmallGraph& graph, const Edges& edges, Ticker& ticker) {
  constexpr int kChordWeight = 10;
  std::vector<Walk> walks = list_walks(graph, edges, ticker);
  std::vector<int> load(edges.size());
  for (const Walk& walk : walks) {
    for (int i = 0; i < walk.length; ++i) ++load[walk.edges[i]];
  }
  for (Walk& walk : walks) {
    Word vertices = 0;
    for (int i = 0; i < walk.length; ++i) {
      walk.crowding += load[walk.edges[i]];
      vertices |= bit(edges[walk.edges[i]].u) | bit(edges[walk.edges[i]].v);
    }
    for (const int v : Members{vertices}) {
      walk.crowding += kChordWeight * (size_of(graph.rows[v] & vertices) - 2);
    }
  }
  std::ranges::stable_sort(walks, std::greater(), &Walk::crowding);
  return walks;
}

WalkReducer::WalkReducer(const Labels& labels) : members_(labels.members().data()) {
  constexpr int kWidestShift = 29;  // either way, so that a sum of six weights fits
  for (size_t e = 0; e < labels.members().size(); ++e) {
    if (std::abs(members_[e].shift) > kWidestShift) throw TooWide();
    weights_[e] = int64_t{1} << (kWidestShift + members_[e].shift), totals_[e] = 0;
  }
}

void WalkReducer::reduce(const Walk& walk, Relation& relation) const {
  int least = 0;
  for (int i = 0; i < walk.length; ++i) least = std::min<int>(least, members_[walk.edges[i]].shift);
  relation.clear();
  for (int i = 0; i < walk.length; ++i) {
    const auto [leader, shift] = members_[walk.edges[i]];
    auto term = std::ranges::find(relation, leader, &Term::edge);
    if (term == relation.end()) term = relation.insert(term, {leader, 0});
    term->coefficient += (i % 2 ? -1 : 1) * (int64_t{1} << (shift - least));
  }
  std::erase_if(relation, [](Term term) { return term.coefficient == 0; });
}

}  // namespace quod::pairsums
