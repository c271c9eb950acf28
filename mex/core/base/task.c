#include "base/task.h"

#include <mpfr.h>
#include <omp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>

/* Threads leave the parallel region this often, so that progress can be reported outside it. */
static const double SLICE_SECONDS = 0.25;

void task_explain(task *t, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
#pragma omp critical(matrixless_message)
  (void)vsnprintf(t->message, sizeof t->message, format, arguments);
  va_end(arguments);
}

status task_poll(const task *t) {
  return t->interrupted && t->interrupted() ? STATUS_INTERRUPTED : STATUS_OK;
}

int task_threads(const task *t) {
  if (t->threads > TASK_MAX_THREADS)
    return TASK_MAX_THREADS;
  return t->threads < 1 ? 1 : t->threads;
}

typedef struct {
  const task *owner;
  task_body body;
  void *context;
  size_t count;
  atomic_size_t next;
  atomic_size_t failed_item; /* count while none has */
  status failure;
} loop;

static void run_slice(loop *l, int thread, double deadline) {
  do {
    const size_t item = atomic_fetch_add(&l->next, 1);
    if (item >= atomic_load(&l->failed_item))
      break;
    status result = task_poll(l->owner);
    if (result == STATUS_OK)
      result = l->body(l->context, item, thread);
    if (result != STATUS_OK) {
#pragma omp critical(matrixless_failure)
      if (item < atomic_load(&l->failed_item)) {
        atomic_store(&l->failed_item, item);
        l->failure = result;
      }
    }
  } while (omp_get_wtime() < deadline);
  if (thread != 0) /* a worker's cached constants would be lost with it */
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

status task_for(task *t, const char *stage, size_t count, task_body body, void *context) {
  loop l = {t, body, context, count, 0, count, STATUS_OK};
  while (l.failure == STATUS_OK && atomic_load(&l.next) < count) {
    const double done = (double)atomic_load(&l.next) / (double)count;
    if (stage && t->progress)
      t->progress(t->user, stage, t->before + (1 - t->before - t->after) * done);
    const double deadline = omp_get_wtime() + SLICE_SECONDS;
    if (count == 1 || task_threads(t) == 1) {
      run_slice(&l, 0, deadline);
    } else {
#pragma omp parallel num_threads(task_threads(t))
      run_slice(&l, omp_get_thread_num(), deadline);
    }
  }
  return l.failure;
}
