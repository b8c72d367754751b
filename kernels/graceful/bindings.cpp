#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "graceful/labeling.hpp"
#include "graceful/step.hpp"

using namespace quod;
using namespace quod::graceful;

namespace {

// The words of a Python buffer, which stays locked while this lives.
template <class Word>
class Words {
 public:
  explicit Words(nb::handle buffer) {
    const int flags = std::is_const_v<Word> ? PyBUF_SIMPLE : PyBUF_WRITABLE;
    if (PyObject_GetBuffer(buffer.ptr(), &view_, flags) != 0) throw nb::python_error();
  }
  Words(const Words&) = delete;
  ~Words() { PyBuffer_Release(&view_); }

  States<Word> as_states(int limbs) const {
    return {{static_cast<Word*>(view_.buf), view_.len / sizeof(Word)}, limbs};
  }

 private:
  Py_buffer view_;
};

void plan(Step* step, const nb::bytes& index, int difference, size_t max_bytes, double seconds) {
  std::vector<Group> parents(index.size() / sizeof(Group));
  std::copy_n(index.c_str(), parents.size() * sizeof(Group),
              reinterpret_cast<char*>(parents.data()));
  without_gil(seconds, [&](Stop& stop) {
    new (step) Step(std::move(parents), difference, max_bytes, stop);
  });
}

uint64_t merge(Step& step, size_t first, size_t last, nb::handle source, int source_limbs,
               nb::handle target, int limbs, uint64_t base, unsigned threads, double seconds) {
  const Words<const uint64_t> in(source);
  const Words<uint64_t> out(target);
  return without_gil(seconds, [&](Stop& stop) {
    return step.merge(first, last, in.as_states(source_limbs), out.as_states(limbs), base, threads,
                      stop);
  });
}

}  // namespace

NB_MODULE(graceful, module) {
  nb::class_<Step>(module, "Step")
      .def("__init__", plan)
      .def("__len__", [](const Step& step) { return step.children().size(); })
      .def_prop_ro("bytes_held", &Step::bytes)
      .def_prop_ro("heaviest", &Step::heaviest)
      .def_prop_ro("bits", &Step::bits)
      .def("index", [](const Step& step) { return to_bytes(step.children()); })
      .def("batch", &Step::batch)
      .def("gather", &Step::gather)
      .def("merge", merge)
      .def("predecessors", [](const Step& step, size_t child, Pairing pairing, nb::handle source,
                              int limbs) {
        return step.predecessors(child, pairing, Words<const uint64_t>(source).as_states(limbs));
      });

  nb::class_<LabelSearch>(module, "LabelSearch")
      .def("__init__",
           [](LabelSearch* search, const nb::bytes& edges, std::vector<int> twins, uint64_t seed) {
             new (search) LabelSearch(view_as<Edge>(edges), std::move(twins), seed);
           })
      .def("run",
           [](LabelSearch& search, bool growing, uint64_t most_tries, double seconds) {
             return without_gil(seconds,
                                [&](Stop& stop) { return search.run(growing, most_tries, stop); });
           })
      .def_prop_ro("labels", &LabelSearch::labels)
      .def_prop_ro("tries", &LabelSearch::tries);
}
