#include "base/memory.h"

#include "base/system.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Requests under this are taken to fit in the spare room. */
static const double UNCHECKED_BYTES = 0x1p20;
/* Room that is left for small requests and GMP's temporaries. */
static const double SPARE_BYTES = 0x1p26;
/* A thread's stack, and as much again for its heap. */
static const double SPARE_BYTES_PER_THREAD = 0x1p24;
/* Smaller requests are not worth reading the system's accounts for. */
static const double ACCOUNTED_BYTES = 0x1p26;
/* A block of this size holds a whole large page, wherever it starts. */
static const double LARGE_PAGE_BYTES = 0x1p22;

static bool fits(const task *t, double bytes) {
  if (bytes < UNCHECKED_BYTES)
    return true;
  const double wanted = bytes + SPARE_BYTES + SPARE_BYTES_PER_THREAD * task_threads(t);
  if (!(wanted < (double)PTRDIFF_MAX) ||
      (bytes > ACCOUNTED_BYTES && wanted > system_free_bytes("")))
    return false;
  /* An untouched block costs nothing, and meets any limit on the address space. */
  void *volatile probe = malloc((size_t)wanted);
  const bool granted = probe != NULL;
  free(probe);
  return granted;
}

static status refuse(task *t, double bytes) {
  return TASK_FAIL(t, STATUS_TOO_LARGE,
                   "this needs %.3g GB more memory than is in use, which is not available; ask for "
                   "fewer values at a time (a range of indices J) or a lower precision",
                   bytes / 1e9);
}

status memory_check(task *t, double bytes) {
  return fits(t, bytes) ? STATUS_OK : refuse(t, bytes);
}

void *memory_take(task *t, size_t count, size_t size) {
  const double bytes = (double)count * (double)size;
  void *block = fits(t, bytes) ? calloc(count ? count : 1, size) : NULL;
  if (!block)
    (void)refuse(t, bytes);
  else if (bytes >= LARGE_PAGE_BYTES)
    system_prefer_large_pages(block, count * size);
  return block;
}

bool memory_grow(task *t, void *pointer, size_t *capacity, size_t size) {
  void *larger = memory_take(t, 2 * *capacity + 16, size);
  if (!larger)
    return false;
  void *block = NULL;
  memcpy(&block, pointer, sizeof block);
  if (block)
    memcpy(larger, block, *capacity * size);
  free(block);
  memcpy(pointer, &larger, sizeof larger);
  *capacity = 2 * *capacity + 16;
  return true;
}

void memory_release(void *pointer) {
  void *block = NULL;
  memcpy(&block, pointer, sizeof block);
  free(block);
}
