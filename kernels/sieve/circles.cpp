// Járai and Vatai, "Cache optimized linear sieve", section 2.
//
// Offsets count odd numbers, L to a segment. A prime between k L and (k + 1) L strikes every k or
// k + 1 segments. It belongs to circle k: a ring within one array of primes, cut into k + 1 buckets
// that take turns. After its turn a bucket keeps the primes that skip k + 1 segments, and hands its
// front, with the others, to the bucket before it. Nothing is allocated while sieving.
#include <cmath>
#include <utility>
#include <vector>

#include "sieve/large.hpp"
#include "sieve/wheel.hpp"

namespace quod::sieve {
namespace {

struct Pair {
  uint32_t prime;
  uint32_t offset;
};

struct Circle {
  size_t begin, end;
  size_t head;  // where the current bucket starts; it may wrap around, as the paper's broken bucket
  std::vector<uint32_t> sizes;
};

class Circles final : public LargePrimes {
 public:
  explicit Circles(const Layout& layout) : length_(15u << layout.segment_bits) {
    pairs_.reserve(layout.largest / (std::log(layout.largest) - 1.2));
  }

  bool needs_all_at_once() const override { return true; }

  void add(std::span<const uint32_t> primes, uint64_t first_byte) override {
    for (const uint32_t p : primes) {
      // Lemma 3: the distance to the first odd multiple.
      const uint64_t rest = (30 * first_byte + 7) % p, distance = rest == 0 ? 0 : p - rest;
      pairs_.push_back({p, static_cast<uint32_t>((distance + distance % 2 * p) / 2)});
      while (circles_.size() <= p / length_) open_circle(pairs_.size() - 1);
      circles_.back().end = pairs_.size();
    }
  }

  void cross(uint8_t* bytes, uint64_t first_byte) override {
    if (circles_.empty()) return;
    if (turn_ == 0) fill_buckets(circles_.back());
    const uint64_t from = 30 * first_byte + 7;
    const auto strike = [=](const Pair& pair) {
      const uint32_t n = 2 * pair.offset + 7;
      if (from + (n - 7) != pair.prime) bytes[byte_of(n)] &= mask_of(n);
    };
    for (Pair& pair : std::span(pairs_).first(circles_[0].end)) {
      for (; pair.offset < length_; pair.offset += pair.prime) strike(pair);
      pair.offset -= length_;
    }
    for (uint32_t k = 1; k < circles_.size(); ++k) turn(circles_[k], k, strike);
    ++turn_;
  }

 private:
  void open_circle(size_t begin) {
    if (!circles_.empty()) fill_buckets(circles_.back());
    circles_.push_back({begin, begin, begin, std::vector<uint32_t>(circles_.size() + 1)});
  }

  // Sorts a complete circle by the segment of each prime's first multiple.
  void fill_buckets(Circle& circle) {
    const std::vector<Pair> unsorted(pairs_.begin() + circle.begin, pairs_.begin() + circle.end);
    for (const Pair& pair : unsorted) ++circle.sizes[pair.offset / length_];
    std::vector<size_t> next{circle.begin};
    for (const uint32_t size : circle.sizes) next.push_back(next.back() + size);
    for (const auto [p, offset] : unsorted)
      pairs_[next[offset / length_]++] = {p, offset % length_};
  }

  void turn(Circle& circle, uint32_t k, auto strike) {
    const size_t current = turn_ % (k + 1), begin = circle.begin, end = circle.end;
    const uint32_t length = length_, size = circle.sizes[current];
    Pair* const pairs = pairs_.data();
    size_t position = circle.head, front = circle.head;
    uint32_t handed_over = 0;
    for (uint32_t i = 0; i < size; ++i) {
      Pair pair = pairs[position];
      strike(pair);
      pair.offset += pair.prime - k * length;
      const bool skips_k = pair.offset < length;
      pair.offset -= skips_k ? 0 : length;
      pairs[position] = pairs[front];
      pairs[front] = pair;
      handed_over += skips_k;
      front += skips_k;
      if (front == end) front = begin;
      if (++position == end) position = begin;
    }
    circle.head = position;
    circle.sizes[current] -= handed_over;
    circle.sizes[(current + k) % (k + 1)] += handed_over;
  }

  const uint32_t length_;
  uint64_t turn_ = 0;
  std::vector<Pair> pairs_;
  std::vector<Circle> circles_;
};

}  // namespace

std::unique_ptr<LargePrimes> make_circles(const Layout& layout) {
  return std::make_unique<Circles>(layout);
}

}  // namespace quod::sieve
