// Uses the header. "shows" marks a plain build's warning, "infers" one of check, and "finds" both.
#include <quod/stl_guard.hpp>

#ifdef MARKED
#define MARK(mark) , stl_guard::mark
#else
#define MARK(mark)
#endif

STL_GUARD_WARNING(WIDE_COPY, "this copies a wide value");

template <class T>
T copy(T value) {
  STL_GUARD_WARN_IF(sizeof(T) > 4, WIDE_COPY MARK(I_KNOW<WIDE_COPY>));  // finds custom
  return value;
}

template <class T>
T narrow_copy(T value) {
  STL_GUARD_WARN_IF(sizeof(T) > 4, WIDE_COPY);
  return value;
}

struct OldPoint {
  OldPoint(int x, int y) : sum(x + y) {}
  int sum;
};
using Point = stl_guard::Deprecated<OldPoint MARK(I_KNOW_DEPRECATED)>;
using NeverUsed = stl_guard::Deprecated<std::vector<int>>;
struct Unused : stl_guard::Deprecated<Unused> {};

struct Papers : stl_guard::Deprecated<Papers MARK(I_KNOW_DEPRECATED)> {
  explicit Papers(int);
  Papers twin() const { return Papers(1); }
};
Papers::Papers(int) {}  // shows deprecated

template <class T>
int length(const stl_guard::vector<T>& items) {
  return static_cast<int>(items.size());
}

static_assert(std::is_same<stl_guard::vector<int>, std::vector<int>>::value, "");
static_assert(std::is_same<stl_guard::set<int, stl_guard::I_KNOW_AUTO_PTR, std::greater<int>>,
                           std::set<int, std::greater<int>>>::value,
              "");

int main() {
  stl_guard::vector<bool MARK(I_KNOW_VECTOR_BOOL)> flags(3);  // finds vector-bool
  stl_guard::deque<bool> harmless(2);
  Point point(1, 2);  // finds deprecated
  Papers papers(4);  // infers deprecated
  return point.sum + length(std::vector<int>(flags.size())) + narrow_copy(1) - int(copy(7.0));
}
