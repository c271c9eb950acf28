/* What the core asks of the operating system. All that differs between systems is here. */
#ifndef MATRIXLESS_SYSTEM_H
#define MATRIXLESS_SYSTEM_H

#include <pthread.h>
#include <stddef.h>

/* A clock that never goes back. */
double system_seconds(void);

/* The threads that a call should use: OMP_NUM_THREADS if it is set, or else one for each processor
   that the process may run on. */
int system_threads(void);

/* The processor that the calling thread is on, or -1 if the system does not tell. */
int system_processor(void);

/* Keeps one of `team_size` threads off a processor, if there are enough others. The first form is
   for a thread that is yet to be created. Only Linux heeds them. */
void system_start_elsewhere(pthread_attr_t *attributes, int processor, int team_size);
void system_move_elsewhere(pthread_t thread, int processor, int team_size);

/* Asks for large pages under a block, which the system provides several times sooner. Only Linux
   heeds this. */
void system_prefer_large_pages(void *block, size_t bytes);

/* Hands back what has been freed, where the allocator would keep it. */
void system_return_memory(void);

/* The bytes that Linux and the process's control groups have left; infinite on other systems.
   `root` is put before /proc and /sys, and is empty except in tests. */
double system_free_bytes(const char *root);

#endif
