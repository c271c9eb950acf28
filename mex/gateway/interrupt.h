/* Learning of Ctrl-C without an exception. Octave offers C only calls that throw, which no thread
   of a parallel region may make. So the core reads Octave's own flag, stops and releases its
   memory, and only then does Octave act. A signal handler would not do: Octave takes SIGINT by
   sigwait. */
#ifndef MATRIXLESS_INTERRUPT_H
#define MATRIXLESS_INTERRUPT_H

#include <stdbool.h>

bool interrupt_seen(void);

#endif
