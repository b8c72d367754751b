#pragma once
#include <vector>

struct Sieve {
  std::vector<bool> composite;  // finds vector-bool
};
