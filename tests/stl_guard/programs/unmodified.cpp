// Knows nothing of the header. "finds" marks what spelling shows, "infers" what takes a compiler.
#include "unmodified.hpp"

#include <cassert>
#include <list>
#include <map>
#include <memory>

using Flag = bool;
using Owner = std::auto_ptr<int>;
#define BITS std::vector<bool>

// std::vector<bool> in a comment, in strings, or switched off is nothing.
const char* text = "std::vector<bool>";
const char* raw = R"x(" }
std::vector<bool>)x";
#if 0
std::vector<bool> off;
#endif

namespace mine {
template <class T>
struct vector {};
}  // namespace mine
namespace mine {
vector<bool> unqualified_own;
}
mine::vector<bool> own;

std::vector<bool> plain;                // finds vector-bool
BITS by_macro;                          // finds vector-bool
std::vector<std::vector<bool>> nested;  // finds vector-bool
::std::vector<                          // finds vector-bool
    bool> split;
std::vector<Flag> by_alias;             // infers vector-bool
std::vector<decltype(1 < 2)> by_type;   // infers vector-bool
std::vector<bool*> pointers;
std::list<bool> harmless;
void takes(const std::vector<bool>&);   // finds vector-bool

std::vector<bool> believed;  // I_KNOW_VECTOR_BOOL: one thread only
/* I_KNOW_VECTOR_BOOL */
std::vector<Flag> believed_too;
std::vector<bool> wrong_mark;  // I_KNOW_AUTO_PTR; finds vector-bool

std::list<std::auto_ptr<int>>* owners;  // finds auto-ptr
std::map<int, Owner>* more_owners;      // infers auto-ptr
std::list<Owner>* known_owners;         // I_KNOW_AUTO_PTR
std::list<Owner*> pointers_to_owners;

template <class T>
class Table {
 public:
  Table() : size{1} {}
  void fill(const std::vector<T>& from);  // infers vector-bool

 private:
  std::vector<T> cells{};  // infers vector-bool
  int size;
};

template <class T>
void Table<T>::fill(const std::vector<T>& from) {  // infers vector-bool
  std::vector<T> copy = from;                      // infers vector-bool
}

template <class T>
std::vector<T> only_ints(std::vector<T> items);
template <class T>
std::vector<T> only_ints(std::vector<T> items) {
  return items;
}

template <class T>
std::vector<T> make() {  // infers vector-bool
  return {};
}

template <class T>
using Row = std::vector<T>;  // infers vector-bool

template <class T>
struct Traits {};
template <class T>
struct Traits<std::vector<T>> {
  enum { known };
};

template <class T, class Cells = std::vector<T>>
struct Grid {};

int main() {
  using namespace std;
  vector<bool> unqualified;  // finds vector-bool
  std::vector deduced{true, false};  // infers vector-bool
  std::vector numbers{1, 2};
  for (std::vector more{1}; more.empty();) break;
  int set = 1'000;
  assert(set < 3 || set > 4);
  Table<bool>().fill(make<bool>());
  Row<bool> row;
  Grid<bool, list<bool>> grid;
  return only_ints(numbers)[Traits<vector<int>>::known];
}
