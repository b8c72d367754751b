// Running one function on several threads.
#pragma once

#include <chrono>
#include <future>
#include <vector>

#include "common/stop.hpp"

namespace quod {

// Calls work(0) … work(threads - 1) at once. The first failure cancels the rest and is rethrown.
template <class Work>
void run_threads(unsigned threads, Stop& stop, Work&& work) {
  std::exception_ptr failure;
  std::atomic_flag failed;
  auto guarded = [&](auto&& task) {
    try {
      task();
    } catch (...) {
      if (!failed.test_and_set()) failure = std::current_exception();
      stop.cancel();
    }
  };
  std::vector<std::future<void>> others;
  guarded([&] {
    for (unsigned t = 1; t < threads; ++t) {
      others.push_back(std::async(std::launch::async, [&, t] { guarded([&] { work(t); }); }));
    }
    work(0u);
    // Only this thread sees Ctrl-C, so it keeps looking while it waits.
    for (auto& other : others) {
      while (other.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
        stop.check();
      }
    }
  });
  for (auto& other : others) other.wait();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace quod
