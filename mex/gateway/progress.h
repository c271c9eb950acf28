/* One line that shows how far long work has come, and is wiped when it ends. */
#ifndef MATRIXLESS_PROGRESS_H
#define MATRIXLESS_PROGRESS_H

typedef struct {
  const char *name;
  double delay; /* seconds before the line first shows */
  double started, due;
  int width; /* of the line on the screen */
} progress;

void progress_start(progress *meter);

/* A task's progress callback; `meter` points to a progress. */
void progress_show(void *meter, const char *stage, double fraction);

void progress_finish(progress *meter);

#endif
