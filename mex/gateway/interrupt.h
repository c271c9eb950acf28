/* Learning of Ctrl-C without an exception. Octave offers C only calls that throw, which no thread
   of a parallel region may make. So a handler notes the signal and passes it on to Octave's own;
   the core stops and releases its memory, and only then does Octave act. */
#ifndef MATRIXLESS_INTERRUPT_H
#define MATRIXLESS_INTERRUPT_H

#include <stdbool.h>

void interrupt_watch(void);
void interrupt_unwatch(void);
bool interrupt_seen(void);

#endif
