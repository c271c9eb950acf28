#define _POSIX_C_SOURCE 200809L /* NOLINT: the standard way to ask for sigaction */

#include "gateway/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_bool seen;
static bool watching;
static struct sigaction octave_action;

static void note_signal(int number) {
  atomic_store(&seen, true);
  octave_action.sa_handler(number);
}

void interrupt_watch(void) {
  atomic_store(&seen, false);
  if (watching || sigaction(SIGINT, NULL, &octave_action) != 0)
    return;
  if ((octave_action.sa_flags & SA_SIGINFO) || octave_action.sa_handler == SIG_IGN ||
      octave_action.sa_handler == SIG_DFL)
    return;
  struct sigaction ours = octave_action;
  ours.sa_handler = note_signal;
  watching = sigaction(SIGINT, &ours, NULL) == 0;
}

void interrupt_unwatch(void) {
  if (watching)
    (void)sigaction(SIGINT, &octave_action, NULL);
  watching = false;
}

bool interrupt_seen(void) {
  return atomic_load_explicit(&seen, memory_order_relaxed);
}
