#define _GNU_SOURCE /* for the affinity of threads */
#include "base/system.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

void system_prefer_large_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  const size_t skipped = page - (uintptr_t)block % page;
  if (bytes > skipped + page)
    (void)madvise((char *)block + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#else
  (void)block;
  (void)bytes;
#endif
}

void system_return_memory(void) {
#ifdef __GLIBC__
  (void)malloc_trim(0);
#endif
}

double system_seconds(void) {
  struct timespec now = {0};
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#if defined(__linux__) && defined(__GLIBC__)
/* From Octave's own OpenMP runtime, if it has one. */
int omp_get_num_places(void) __attribute__((weak));
int omp_get_place_num_procs(int place) __attribute__((weak));
void omp_get_place_proc_ids(int place, int *ids) __attribute__((weak));

/* Under OMP_PROC_BIND that runtime has pinned Octave's thread to one of its places, and the others
   are the process's too. The set is empty if the system refuses to tell. */
static cpu_set_t allowed_processors(void) {
  cpu_set_t set;
  CPU_ZERO(&set);
  (void)sched_getaffinity(0, sizeof set, &set);
  const int places = omp_get_num_places ? omp_get_num_places() : 0;
  for (int place = 0; place < places; place++) {
    int ids[CPU_SETSIZE];
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE)
      continue;
    omp_get_place_proc_ids(place, ids);
    for (int i = 0; i < count; i++)
      CPU_SET((size_t)ids[i], &set);
  }
  return set;
}

static long processor_count(void) {
  const cpu_set_t set = allowed_processors();
  return CPU_COUNT(&set) > 0 ? CPU_COUNT(&set) : sysconf(_SC_NPROCESSORS_ONLN);
}

int system_processor(void) {
  return sched_getcpu();
}

static cpu_set_t processors_besides(int processor, int team_size) {
  cpu_set_t set = allowed_processors();
  if (processor >= 0 && CPU_COUNT(&set) >= team_size)
    CPU_CLR((size_t)processor, &set);
  return set;
}

void system_start_elsewhere(pthread_attr_t *attributes, int processor, int team_size) {
  const cpu_set_t set = processors_besides(processor, team_size);
  (void)pthread_attr_setaffinity_np(attributes, sizeof set, &set);
}

void system_move_elsewhere(pthread_t thread, int processor, int team_size) {
  const cpu_set_t set = processors_besides(processor, team_size);
  (void)pthread_setaffinity_np(thread, sizeof set, &set);
}
#else
static long processor_count(void) {
#ifdef _WIN32
  return pthread_num_processors_np();
#else
  return sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

int system_processor(void) {
  return -1;
}

void system_start_elsewhere(pthread_attr_t *attributes, int processor, int team_size) {
  (void)attributes, (void)processor, (void)team_size;
}

void system_move_elsewhere(pthread_t thread, int processor, int team_size) {
  (void)thread, (void)processor, (void)team_size;
}
#endif

int system_threads(void) {
  const char *setting = getenv("OMP_NUM_THREADS");
  const long wanted = setting ? strtol(setting, NULL, 10) : 0;
  return (int)(wanted > 0 && wanted < INT_MAX ? wanted : processor_count());
}

enum { PATH_SIZE = 4096 };

static FILE *open_in(const char *folder, const char *name) {
  char path[PATH_SIZE];
  return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_SIZE ? fopen(path, "r") : NULL;
}

/* The number after `key` at the start of a line of the file, or `absent` if there is none. */
static double read_figure(const char *folder, const char *name, const char *key, double absent) {
  FILE *file = open_in(folder, name);
  if (!file)
    return absent;
  double figure = NAN;
  char line[128];
  const size_t length = strlen(key);
  while (isnan(figure) && fgets(line, sizeof line, file)) {
    if (strncmp(line, key, length) != 0)
      continue;
    char *end = NULL;
    const double value = (double)strtoull(line + length, &end, 10);
    if (end != line + length)
      figure = value;
  }
  (void)fclose(file);
  return isnan(figure) ? absent : figure;
}

/* Where a version of control groups keeps its accounts. Cached files do not count as used, since
   the kernel gives them up before it kills. */
typedef struct {
  const char *mount, *limit_file, *private_key, *shared_key;
} accounts;

static const accounts VERSION_1 = {"/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ",
                                   "total_shmem "};
static const accounts VERSION_2 = {"/sys/fs/cgroup", "memory.max", "anon ", "shmem "};

/* The least room in a group and its ancestors. Slurm and systemd put the limit on one of those. In
   a container the group's folder may be missing, and the top one then holds the limit. */
static double group_room(const char *root, const accounts *a, const char *group) {
  char folder[PATH_SIZE];
  if (snprintf(folder, sizeof folder, "%s%s%s", root, a->mount, group) >= PATH_SIZE)
    return INFINITY;
  char *const below_mount = folder + strlen(root) + strlen(a->mount);
  double room = INFINITY;
  for (char *end = folder + strlen(folder); end; end = strrchr(below_mount, '/')) {
    *end = '\0';
    const double limit = read_figure(folder, a->limit_file, "", INFINITY);
    if (isfinite(limit))
      room = fmin(room, limit - read_figure(folder, "memory.stat", a->private_key, 0) -
                            read_figure(folder, "memory.stat", a->shared_key, 0));
  }
  return room;
}

double system_free_bytes(const char *root) {
  double room = fmin(1024 * read_figure(root, "proc/meminfo", "MemAvailable:", INFINITY),
                     group_room(root, &VERSION_2, ""));
  FILE *groups = open_in(root, "proc/self/cgroup");
  if (!groups)
    return room;
  /* A line is "number:controllers:group". Version 2 names no controllers. */
  char line[PATH_SIZE];
  while (fgets(line, sizeof line, groups)) {
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
      continue;
    *group++ = '\0';
    const bool unified = *controllers == '\0';
    if (unified || strstr(controllers, "memory"))
      room = fmin(room, group_room(root, unified ? &VERSION_2 : &VERSION_1, group));
  }
  (void)fclose(groups);
  return room;
}
