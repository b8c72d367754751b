#include "proofs/trim.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "proofs/clauses.hpp"

namespace quod::proofs {
namespace {

class Trimmer {
 public:
  Trimmer(uint32_t variables, Stop& stop)
      : variables_(variables),
        ticker_(stop),
        clauses_(variables, ticker_),
        seen_(size_t{variables} + 1),
        unit_needed_(size_t{variables} + 1) {}

  TrimmedProof run(std::span<const int32_t> formula, std::string_view log) {
    ClauseId conflict = kNoClause;
    for (size_t i = 0; i < formula.size() && conflict == kNoClause; ++i) {
      if (formula[i] != 0) {
        push_literal(from_dimacs(formula[i]));
      } else {
        conflict = add_pending();
      }
    }
    axiom_count_ = clauses_.count();
    while (conflict == kNoClause) conflict = replay_line(log);
    explain_at_top({}, conflict, kNoClause);
    undo_events();
    return renumbered();
  }

 private:
  struct Event {
    ClauseId clause;
    bool deletion;
    uint32_t trail_size;
  };
  // A clause's own id, or past the clauses, the unit lemma of a variable.
  using Name = uint32_t;
  struct Lemma {
    Name name;
    std::vector<Literal> literals;
    std::vector<Name> hints;
  };

  Name unit_name(Literal literal) const { return clauses_.count() + literal / 2; }

  void push_literal(uint64_t literal) { pending_.push_back(checked_literal(literal, variables_)); }

  uint64_t sort_and_hash_pending() {
    std::ranges::sort(pending_);
    pending_.erase(std::unique(pending_.begin(), pending_.end()), pending_.end());
    uint64_t hash = 0;
    for (const Literal literal : pending_)
      hash = (hash ^ hash >> 29 ^ literal) * 0x9e3779b97f4a7c15;
    ticker_.tick(10 * pending_.size());
    return hash;
  }

  ClauseId replay_line(std::string_view& log) {
    const auto take = [&]() -> uint8_t {
      if (log.empty()) throw std::runtime_error("its log ends without a contradiction");
      const uint8_t byte = log.front();
      log.remove_prefix(1);
      return byte;
    };
    const uint8_t action = take();
    for (uint64_t literal = 0, shift = 0;;) {
      const uint8_t byte = take();
      literal |= uint64_t{byte & 127u} << std::min<uint64_t>(shift, 35);
      shift += 7;
      if (byte & 128) continue;
      if (literal == 0) break;
      push_literal(literal);
      literal = shift = 0;
    }
    if (action == 'a') return add_pending();
    if (action != 'd') throw std::runtime_error("its log is not binary DRAT");
    delete_pending();
    return kNoClause;
  }

  ClauseId add_pending() {
    const uint64_t hash = sort_and_hash_pending();
    const ClauseId id = clauses_.store(pending_);
    pending_.clear();
    live_.emplace(hash, id);
    events_.push_back({id, false, uint32_t(clauses_.trail().size())});
    return clauses_.attach(id) ? id : clauses_.propagate();
  }

  // Deleting only saves time, so it is skipped where the clause supports the trail.
  void delete_pending() {
    const auto [first, last] = live_.equal_range(sort_and_hash_pending());
    for (auto entry = first; entry != last; ++entry) {
      const ClauseId id = entry->second;
      const auto clause = clauses_.literals(id);
      const auto listed = [&](Literal x) { return std::ranges::binary_search(pending_, x); };
      if (clause.size() != pending_.size() || !std::ranges::all_of(clause, listed)) continue;
      if (clause.size() < 2 || (clauses_.is_true(clause[0]) && clauses_.reason(clause[0]) == id)) {
        continue;
      }
      clauses_.detach(id);
      events_.push_back({id, true, 0});
      live_.erase(entry);
      break;
    }
    pending_.clear();
  }

  void undo_events() {
    for (; !events_.empty(); events_.pop_back()) {
      const auto [id, deletion, trail_size] = events_.back();
      if (deletion) {
        clauses_.attach(id);
        continue;
      }
      for (size_t i = clauses_.trail().size(); i-- > trail_size;) {
        const Literal unit = clauses_.trail()[i];
        if (unit_needed_[unit / 2]) explain_at_top({unit}, clauses_.reason(unit), unit_name(unit));
      }
      clauses_.backtrack(trail_size);
      if (id < axiom_count_) continue;
      clauses_.detach(id);
      if (clauses_.needed(id)) derive(id);
    }
  }

  // A lemma that follows from one clause whose other literals are false outright.
  void explain_at_top(std::vector<Literal> literals, ClauseId id, Name name) {
    Lemma lemma{name, std::move(literals), {}};
    for (const Literal literal : clauses_.literals(id)) {
      if (clauses_.is_false(literal)) cite_unit(literal, lemma);
    }
    clauses_.mark_needed(id);
    lemma.hints.push_back(id);
    lemmas_.push_back(std::move(lemma));
  }

  void cite_unit(Literal literal, Lemma& lemma) {
    unit_needed_[literal / 2] = 1;
    lemma.hints.push_back(unit_name(literal));
  }

  void derive(ClauseId id) {
    const auto clause = clauses_.literals(id);
    Lemma lemma{id, {clause.begin(), clause.end()}, {}};
    const size_t top = clauses_.trail().size();
    ++stamp_;
    for (const Literal literal : lemma.literals) {
      seen_[literal / 2] = stamp_;
      if (!clauses_.is_false(literal)) clauses_.assign(literal ^ 1, kNoClause);
    }
    const ClauseId conflict = clauses_.propagate();
    if (conflict == kNoClause) throw std::runtime_error("a lemma in its log is not RUP");

    std::vector<Literal> implied;
    const auto use = [&](ClauseId reason) {
      for (const Literal literal : clauses_.literals(reason)) {
        if (std::exchange(seen_[literal / 2], stamp_) == stamp_) continue;
        clauses_.position(literal) < top ? cite_unit(literal, lemma) : implied.push_back(literal);
      }
      clauses_.mark_needed(reason);
    };
    use(conflict);
    for (size_t i = 0; i < implied.size(); ++i) use(clauses_.reason(implied[i]));
    std::ranges::sort(implied, {}, [&](Literal x) { return clauses_.position(x); });
    lemma.hints.reserve(lemma.hints.size() + implied.size() + 1);
    for (const Literal literal : implied) lemma.hints.push_back(clauses_.reason(literal));
    lemma.hints.push_back(conflict);
    clauses_.backtrack(top);
    lemmas_.push_back(std::move(lemma));
  }

  TrimmedProof renumbered() {
    TrimmedProof proof;
    std::vector<int32_t> number(clauses_.count() + variables_ + 1);
    int32_t next = 0;
    for (ClauseId id = 0; id < axiom_count_; ++id) {
      if (clauses_.needed(id)) number[id] = next++, proof.axioms.push_back(id);
    }
    for (auto& out = proof.lemmas; !lemmas_.empty(); lemmas_.pop_back()) {
      const Lemma& lemma = lemmas_.back();
      out.push_back(lemma.literals.size());
      for (const Literal x : lemma.literals) out.push_back(x % 2 ? -int32_t(x / 2) : x / 2);
      out.push_back(lemma.hints.size());
      for (const Name hint : lemma.hints) out.push_back(number[hint]);
      if (lemma.name != kNoClause) number[lemma.name] = next++;
    }
    return proof;
  }

  const uint32_t variables_;
  Ticker ticker_;
  Clauses clauses_;
  size_t axiom_count_ = 0;
  std::vector<Literal> pending_;
  std::unordered_multimap<uint64_t, ClauseId> live_;
  std::vector<Event> events_;
  std::vector<Lemma> lemmas_;  // last first
  std::vector<uint32_t> seen_;
  uint32_t stamp_ = 0;
  std::vector<uint8_t> unit_needed_;
};

}  // namespace

TrimmedProof trim(uint32_t variables, std::span<const int32_t> formula, std::string_view log,
                  Stop& stop) {
  if (variables >= kTooManyVariables) throw std::bad_alloc();
  return Trimmer(variables, stop).run(formula, log);
}

}  // namespace quod::proofs
