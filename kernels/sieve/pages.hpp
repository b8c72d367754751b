// Memory that is struck at random, where huge pages spare most address translations.
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

namespace quod::sieve {

constexpr size_t kPage = 1 << 12, kHugePage = 1 << 21;

struct FreePages {
  void operator()(uint8_t* memory) const { std::free(memory); }
};
using Pages = std::unique_ptr<uint8_t[], FreePages>;

// At least `size` bytes, aligned to a page and not initialised.
inline Pages allocate_pages(size_t size, bool huge) {
  const size_t page = huge ? kHugePage : kPage;
  size = (size + page - 1) / page * page;
  Pages pages(static_cast<uint8_t*>(std::aligned_alloc(page, size)));
  if (!pages) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (huge) madvise(pages.get(), size, MADV_HUGEPAGE);
#endif
  return pages;
}

}  // namespace quod::sieve
