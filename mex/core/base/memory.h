/* Asking before allocating. GMP aborts the process when it runs out of memory, and the system kills
   one that touches more than there is, so large requests are checked first. */
#ifndef MATRIXLESS_MEMORY_H
#define MATRIXLESS_MEMORY_H

#include "base/task.h"

/* STATUS_TOO_LARGE unless `bytes` more fit, with room to spare for temporaries and thread stacks.
   Requests under a megabyte are taken to fit in that room. */
status memory_check(task *t, double bytes);

/* A zeroed block for `free`, or NULL with the reason in t. */
void *memory_take(task *t, size_t count, size_t size);

/* Frees the block that *pointer points to; for SCOPED. */
void memory_release(void *pointer);

/* Points `pointer` at `count` zeroed elements, or returns STATUS_TOO_LARGE from the caller. */
#define TAKE(t, pointer, count)                                                                    \
  do {                                                                                             \
    (pointer) = memory_take(t, count, sizeof *(pointer));                                          \
    if (!(pointer))                                                                                \
      return STATUS_TOO_LARGE;                                                                     \
  } while (0)

/* Doubles the room of a full array, keeping its elements; false, with the reason in t, if it
   cannot. */
bool memory_grow(task *t, void *pointer, size_t *capacity, size_t size);

/* Makes room for one more element, or returns STATUS_TOO_LARGE from the caller. */
#define GROW(t, pointer, count, capacity)                                                          \
  do {                                                                                             \
    if ((count) == (capacity) && !memory_grow(t, &(pointer), &(capacity), sizeof *(pointer)))      \
      return STATUS_TOO_LARGE;                                                                     \
  } while (0)

#endif
