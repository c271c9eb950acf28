#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double UNCHECKED_BYTES = 0x1p20;
static const double SPARE_BYTES = 0x1p26;
static const double SPARE_BYTES_PER_THREAD = 0x1p24;
/* Smaller requests are not worth reading the system's accounts for. */
static const double ACCOUNTED_BYTES = 0x1p26;

/* The number after `key` at the start of a line of the file, or infinity if there is none. */
static double read_figure(const char *path, const char *key) {
  FILE *file = fopen(path, "r");
  if (!file)
    return INFINITY;
  double figure = INFINITY;
  char line[128];
  const size_t length = strlen(key);
  while (isinf(figure) && fgets(line, sizeof line, file)) {
    if (strncmp(line, key, length) != 0)
      continue;
    char *end = NULL;
    const double value = (double)strtoull(line + length, &end, 10);
    if (end != line + length)
      figure = value;
  }
  (void)fclose(file);
  return figure;
}

/* What Linux and its control groups say is left. Elsewhere malloc alone decides. */
static double available_bytes(void) {
  const double system = 1024 * read_figure("/proc/meminfo", "MemAvailable:");
  const double used = read_figure("/sys/fs/cgroup/memory.stat", "anon ");
  const double group = read_figure("/sys/fs/cgroup/memory.max", "") - (isinf(used) ? 0 : used);
  return fmin(system, group);
}

static bool fits(const task *t, double bytes) {
  if (bytes < UNCHECKED_BYTES)
    return true;
  const double wanted = bytes + SPARE_BYTES + SPARE_BYTES_PER_THREAD * task_threads(t);
  if (!(wanted < (double)PTRDIFF_MAX) || (bytes > ACCOUNTED_BYTES && wanted > available_bytes()))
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
