// How a hot loop learns that it must stop: Ctrl-C, a time limit, or a failure in another thread.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <limits>
#include <thread>

namespace quod {

// Thrown out of a kernel when its time is up; Python sees UndecidedError.
struct OutOfTime : std::exception {
  const char* what() const noexcept override { return "the time limit was reached"; }
};

// Thrown in the other threads once one of them has failed.
struct Cancelled : std::exception {};

class Stop {
 public:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  // `check_signals` throws if the user has interrupted. Only the constructing thread calls it.
  explicit Stop(double seconds = kNever, void (*check_signals)() = nullptr)
      : seconds_(seconds), check_signals_(check_signals) {}

  // Throws if the work must end. Costs one reading of the clock; any thread may call it.
  void check() {
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
    const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
    if (elapsed >= seconds_) throw OutOfTime();
    if (check_signals_ && std::this_thread::get_id() == owner_ && elapsed >= next_signal_check_) {
      next_signal_check_ = elapsed + kSignalPeriod;
      check_signals_();
    }
  }

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double kSignalPeriod = 0.05;

  const Clock::time_point start_ = Clock::now();
  const std::thread::id owner_ = std::this_thread::get_id();
  const double seconds_;
  void (*const check_signals_)();
  double next_signal_check_ = kSignalPeriod;
  std::atomic<bool> cancelled_ = false;
};

// One thread's count of steps, for loops too hot to read the clock each time round.
class Ticker {
 public:
  explicit Ticker(Stop& stop) : stop_(stop) {}

  void tick(uint64_t steps = 1) {
    steps_ += steps;
    if (steps_ >= next_check_) [[unlikely]] {
      next_check_ = steps_ + kPeriod;
      stop_.check();
    }
  }

  uint64_t steps() const { return steps_; }

 private:
  static constexpr uint64_t kPeriod = 1 << 14;

  Stop& stop_;
  uint64_t steps_ = 0;
  uint64_t next_check_ = kPeriod;
};

}  // namespace quod
