#include "recurrences/binary.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace quod {
namespace {

// Drops the leading zero words, and returns the degree plus one.
size_t trim(Binary& a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a.empty() ? 0 : 64 * a.size() - std::countl_zero(a.back());
}

// a += word·x^at, where the sum fits in a.
void add_word(Binary& a, uint64_t word, size_t at) {
  a[at / 64] ^= word << at % 64;
  if (const uint64_t carry = word >> 1 >> (63 - at % 64)) a[at / 64 + 1] ^= carry;
}

// Long division by a trimmed, non-zero b of this length.
void reduce(Binary& a, const Binary& b, size_t b_length) {
  for (size_t length; (length = trim(a)) >= b_length;) {
    for (size_t i = 0; i < b.size(); ++i) add_word(a, b[i], length - b_length + 64 * i);
  }
}

// Replaces x^degree by the lower terms, a word at a time; those must lie 64 or more below it.
void fold(Binary& a, size_t degree, const std::vector<size_t>& lower_terms) {
  for (size_t i = a.size(); i-- > degree / 64;) {
    const size_t at = std::max(64 * i, degree);
    const uint64_t excess = a[i] >> at % 64;
    a[i] ^= excess << at % 64;
    for (const size_t term : lower_terms) add_word(a, excess, at - degree + term);
  }
  trim(a);
}

// The square of half a word: a zero goes between each two bits.
uint64_t spread(uint32_t half) {
  uint64_t bits = half;
  bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
  bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

}  // namespace

Binary square_and_shift(Binary a, std::string_view digits, Binary modulus, Stop& stop) {
  Binary square;
  const size_t length = trim(modulus);
  if (length == 0) throw std::invalid_argument("the modulus is zero");
  std::vector<size_t> lower_terms;
  for (size_t i = 0; i < modulus.size(); ++i) {
    for (uint64_t rest = modulus[i]; rest != 0; rest &= rest - 1) {
      lower_terms.push_back(64 * i + std::countr_zero(rest));
    }
  }
  lower_terms.pop_back();
  const bool folds = !lower_terms.empty() && lower_terms.back() + 64 < length;
  Ticker ticker(stop);
  for (const char digit : digits) {
    square.resize(2 * a.size());
    for (size_t i = 0, words = a.size(); i < words; ++i) {
      square[2 * i] = spread(static_cast<uint32_t>(a[i])) << (digit == '1');
      square[2 * i + 1] = spread(static_cast<uint32_t>(a[i] >> 32)) << (digit == '1');
    }
    if (folds) {
      fold(square, length - 1, lower_terms);
    } else {
      reduce(square, modulus, length);
    }
    std::swap(a, square);
    ticker.tick(modulus.size());
  }
  return a;
}

bool coprime(Binary a, Binary b) {
  while (const size_t length = trim(b)) {
    reduce(a, b, length);
    std::swap(a, b);
  }
  return trim(a) == 1;
}

}  // namespace quod
