/* One line that shows how far long work has come, and is wiped when it ends. */
#ifndef MATRIXLESS_PROGRESS_H
#define MATRIXLESS_PROGRESS_H

enum { PROGRESS_PART_SIZE = 32 };

typedef struct {
  const char *name;
  char part[PROGRESS_PART_SIZE]; /* of a longer job, such as "n = 807, "; or empty */
  double delay;                  /* seconds before the line first shows */
  double due;
  int width; /* of the line on the screen */
} progress;

void progress_start(progress *meter);

/* A task's progress callback; `meter` points to a progress. */
void progress_show(void *meter, const char *stage, double fraction);

void progress_finish(progress *meter);

#endif
