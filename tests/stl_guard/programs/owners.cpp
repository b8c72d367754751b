// Every guarded container, of auto_ptr. The pointee differs so that each error is a new one.
#include <quod/stl_guard.hpp>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#ifdef MARKED
#define MARK , stl_guard::I_KNOW_AUTO_PTR
#else
#define MARK
#endif

template <int>
struct Pointee {};
#define OWNER std::auto_ptr<Pointee<__LINE__>>

using A = stl_guard::vector<OWNER MARK>;                   // finds auto-ptr
using B = stl_guard::array<OWNER, 2 MARK>;                 // finds auto-ptr
using C = stl_guard::deque<OWNER MARK>;                    // finds auto-ptr
using D = stl_guard::list<OWNER MARK>;                     // finds auto-ptr
using E = stl_guard::forward_list<OWNER MARK>;             // finds auto-ptr
using F = stl_guard::set<OWNER MARK>;                      // finds auto-ptr
using G = stl_guard::multiset<OWNER MARK>;                 // finds auto-ptr
using H = stl_guard::unordered_set<OWNER MARK>;            // finds auto-ptr
using I = stl_guard::unordered_multiset<OWNER MARK>;       // finds auto-ptr
using J = stl_guard::stack<OWNER MARK>;                    // finds auto-ptr
using K = stl_guard::queue<OWNER MARK>;                    // finds auto-ptr
using L = stl_guard::map<int, OWNER MARK>;                 // finds auto-ptr
using M = stl_guard::multimap<OWNER, int MARK>;            // finds auto-ptr
using N = stl_guard::unordered_map<int, OWNER MARK>;       // finds auto-ptr
using O = stl_guard::unordered_multimap<int, OWNER MARK>;  // finds auto-ptr
using P = stl_guard::priority_queue<OWNER MARK>;           // finds auto-ptr
using Q = stl_guard::vector<std::unique_ptr<int>>;
