// Choosing vector code at run time, so that one wheel runs on every processor.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <string_view>

#if defined(__x86_64__)
#define QUOD_X86 1
#define QUOD_TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,popcnt,lzcnt")))
#define QUOD_TARGET_AVX512 \
  __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx2,fma,bmi,bmi2,popcnt,lzcnt")))
#else
#define QUOD_X86 0
#endif

namespace quod {

enum class Simd { kPlain, kAvx2, kAvx512 };

inline Simd supported_simd() {
#if QUOD_X86
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") ||
      !__builtin_cpu_supports("fma")) {
    return Simd::kPlain;
  }
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  return avx512 ? Simd::kAvx512 : Simd::kAvx2;
#else
  return Simd::kPlain;
#endif
}

// The best path of this processor, capped by the environment variable QUOD_SIMD=plain|avx2|avx512.
inline Simd chosen_simd() {
  const char* setting = std::getenv("QUOD_SIMD");
  const std::string_view cap = setting ? setting : "";
  if (cap == "plain") return Simd::kPlain;
  return cap == "avx2" ? std::min(Simd::kAvx2, supported_simd()) : supported_simd();
}

}  // namespace quod
