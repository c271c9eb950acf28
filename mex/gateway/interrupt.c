#include "gateway/interrupt.h"

#include <signal.h>

/* Positive while an interrupt is pending. From version 9 Octave's quit.h declares it for C++ alone,
   as an atomic of the same name and layout. */
extern volatile sig_atomic_t octave_interrupt_state;

bool interrupt_seen(void) {
  return octave_interrupt_state > 0;
}
