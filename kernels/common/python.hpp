// What every bindings.cpp needs: the GIL, Ctrl-C, and arrays passed as bytes (numpy is slow to
// load).
#pragma once

#include <nanobind/nanobind.h>

#include <span>
#include <stdexcept>
#include <vector>

#include "common/stop.hpp"

namespace nb = nanobind;

namespace quod {

inline void check_python_signals() {
  nb::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
  // Signals reach only the main thread; the runner stops its other threads this way.
  nb::module_::import_("quod.runner._cancel").attr("check")();
}

// Returns work(stop), computed without the GIL. Ctrl-C raises KeyboardInterrupt, and running past
// `seconds` raises UndecidedError.
template <class Work>
auto without_gil(double seconds, Work&& work) {
  try {
    Stop stop(seconds, check_python_signals);
    nb::gil_scoped_release release;
    return work(stop);
  } catch (const OutOfTime& error) {
    nb::object type = nb::module_::import_("quod.errors").attr("UndecidedError");
    PyErr_SetString(type.ptr(), error.what());
    throw nb::python_error();
  }
}

template <class T>
std::span<const T> view_as(const nb::bytes& data) {
  if (data.size() % sizeof(T) != 0) throw std::invalid_argument("the array is cut short");
  return {static_cast<const T*>(data.data()), data.size() / sizeof(T)};
}

template <class T>
nb::bytes to_bytes(const std::vector<T>& items) {
  return nb::bytes(items.data(), items.size() * sizeof(T));
}

}  // namespace quod
