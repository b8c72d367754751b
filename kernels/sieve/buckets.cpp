// Each large prime waits in the bucket of the segment that holds its next multiple. Multiples of 2,
// 3, 5 and 7 are skipped, and a prime that has no multiple left takes no memory.
#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "sieve/large.hpp"
#include "sieve/pages.hpp"
#include "sieve/wheel.hpp"

namespace quod::sieve {
namespace {

constexpr uint32_t kWheel = 210, kSpokes = 48, kWidestGap = 10;
constexpr unsigned kStateBits = 9;
constexpr size_t kBlockBytes = kPage;

// For a prime p = 30 a + r at the multiple p w: how to cross it off and reach the next one.
struct alignas(8) Step {
  uint8_t mask;
  uint16_t stretch;  // the place of the next multiple is a stretch + advance further
  int32_t advance;
};

struct Spoke {
  uint8_t gap;  // to the first multiplier from here on that is coprime to the wheel
  uint8_t index;
};

constexpr uint32_t next_coprime(uint32_t w) {
  while (std::gcd(w, kWheel) != 1) ++w;
  return w;
}

constexpr auto kSpokeOf = [] {
  std::array<Spoke, kWheel> spokes{};
  uint8_t index = 0;
  for (uint32_t w = 0; w < kWheel; ++w) {
    spokes[w] = {static_cast<uint8_t>(next_coprime(w) - w), index};
    index += next_coprime(w) == w;
  }
  return spokes;
}();

constexpr auto kSteps = [] {
  std::array<Step, 8 * kSpokes> steps{};
  for (uint32_t state = 0; const uint32_t r : kResidues) {
    for (uint32_t w = 1; w < kWheel; w = next_coprime(w + 1), ++state) {
      const uint32_t next = next_coprime(w + 1);
      const auto bytes = static_cast<int32_t>(byte_of(r * next) - byte_of(r * w));
      const int32_t states = next > kWheel ? 1 - int32_t{kSpokes} : 1;
      steps[state] = {mask_of(r * w), static_cast<uint16_t>((next - w) << kStateBits),
                      (bytes << kStateBits) + states};
    }
  }
  return steps;
}();

struct Entry {
  uint32_t place;  // the byte within the segment, above the state
  uint32_t a;
};

constexpr size_t kBlockEntries = (kBlockBytes - sizeof(void*)) / sizeof(Entry);

// Blocks are aligned to their size, so the pointer to a bucket's end also tells whether it is full.
struct Block {
  Block* next;
  Entry entries[kBlockEntries];

  static bool is_full(const Entry* end) { return std::bit_cast<uintptr_t>(end) % kBlockBytes == 0; }
  static Block* ending_at(const Entry* end) {
    return end ? std::bit_cast<Block*>((std::bit_cast<uintptr_t>(end) - 1) & -kBlockBytes)
               : nullptr;
  }
};
static_assert(sizeof(Block) == kBlockBytes);

class BlockPool {
 public:
  Block* take() {
    if (free_) return std::exchange(free_, free_->next);
    if (fresh_ == fresh_end_) grow();
    return fresh_++;
  }
  void give(Block* block) { block->next = std::exchange(free_, block); }

 private:
  void grow() {
    const size_t size = kHugePage * (chunks_.size() < 16 ? 1 : 8);
    chunks_.push_back(allocate_pages(size, !chunks_.empty()));
    fresh_ = reinterpret_cast<Block*>(chunks_.back().get());
    fresh_end_ = fresh_ + size / kBlockBytes;
  }

  std::vector<Pages> chunks_;
  Block *free_ = nullptr, *fresh_ = nullptr, *fresh_end_ = nullptr;
};

class Buckets final : public LargePrimes {
 public:
  explicit Buckets(const Layout& layout)
      : bits_(layout.segment_bits), remaining_(((layout.bytes - 1) >> bits_) + 1) {
    const uint64_t longest_jump = ((layout.largest * (kWidestGap + 1) / 30) >> bits_) + 2;
    ends_.resize(std::min(longest_jump, remaining_) + 1);
  }

  bool needs_all_at_once() const override { return false; }

  void add(std::span<const uint32_t> primes, uint64_t first_byte) override {
    accelerated(simd_, [&] { place_primes(primes, 30 * first_byte + 7); });
  }

  void cross(uint8_t* bytes, uint64_t) override {
    // A prime with another multiple in this segment comes back into this bucket.
    while (const Entry* end = std::exchange(ends_[0], nullptr)) {
      accelerated(simd_, [&] { empty_bucket(end, bytes); });
    }
    std::rotate(ends_.begin(), ends_.begin() + 1, ends_.end());
    --remaining_;
  }

 private:
  // Files a prime under a place that may lie in a later segment. It works on copies of the members,
  // which the compiler could not keep in registers across the stores to the sieve.
  auto filer() {
    const unsigned shift = bits_ + kStateBits;
    return [this, shift, ends = ends_.data(), beyond = remaining_](uint64_t place, uint64_t a) {
      const uint64_t bucket = std::min(place >> shift, beyond);
      Entry* end = ends[bucket];
      if (Block::is_full(end)) [[unlikely]]
        end = extend(end, bucket == beyond);
      ends[bucket] = end + 1;
      *end = std::bit_cast<Entry>(a << 32 | (place & ((1u << shift) - 1)));
      return end;
    };
  }

  void place_primes(std::span<const uint32_t> primes, uint64_t from) {
    const double rough_from = static_cast<double>(from);
    const auto file = filer();
    for (const int64_t p : primes) {
      // A floating-point quotient is several times faster, and is seldom off.
      int64_t w = static_cast<int64_t>(rough_from / static_cast<double>(p)) + 1;
      uint64_t distance = static_cast<uint64_t>(w) * p - from;
      if (distance >= static_cast<uint64_t>(p) || w < p) [[unlikely]] {
        w = std::max<uint64_t>(p, (from - 1) / p + 1);
        distance = static_cast<uint64_t>(w) * p - from;
      }
      const Spoke spoke = kSpokeOf[static_cast<uint64_t>(w) % kWheel];
      const uint32_t a = static_cast<uint32_t>(p - 7) / 30;
      const uint32_t state = kBitOf[static_cast<uint32_t>(p) % 30] * kSpokes + spoke.index;
      __builtin_prefetch(file((distance + p * spoke.gap) / 30 << kStateBits | state, a) + 8, 1);
    }
  }

  void empty_bucket(const Entry* end, uint8_t* bytes) {
    const auto file = filer();
    for (Block* block = Block::ending_at(end); block;) {
      const Block* const next = block->next ? block->next : block;
      const Entry* upcoming = next->entries;
      for (const auto [place, a] : std::span<const Entry>(block->entries, end)) {
        __builtin_prefetch(upcoming++);
        const Step& step = kSteps[place % (1 << kStateBits)];
        const uint64_t next_place = place + uint64_t{a} * step.stretch + step.advance;
        bytes[place >> kStateBits] &= step.mask;
        file(next_place, a);
      }
      pool_.give(std::exchange(block, block->next));
      end = std::end(next->entries);
    }
  }

  // The bucket beyond the last segment is overwritten instead, which needs no branch per prime.
  [[gnu::noinline]] Entry* extend(Entry* end, bool is_beyond) {
    if (end && is_beyond) return Block::ending_at(end)->entries;
    Block* block = pool_.take();
    block->next = Block::ending_at(end);
    return block->entries;
  }

  const Simd simd_ = chosen_simd();
  const unsigned bits_;
  uint64_t remaining_;
  std::vector<Entry*> ends_;  // of the buckets of this segment and the following ones
  BlockPool pool_;
};

}  // namespace

std::unique_ptr<LargePrimes> make_buckets(const Layout& layout) {
  return std::make_unique<Buckets>(layout);
}

}  // namespace quod::sieve
