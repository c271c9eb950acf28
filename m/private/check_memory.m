## check_memory (call, bytes, what, cure)
##
## Raise matrixless:tooLarge unless BYTES more fit in memory.  The message says
## that WHAT needs them, and ends in CURE.

function check_memory (call, bytes, what, cure)

  if (bytes > 2^20 && ! __matrixless_input__ (call, "fits", bytes))
    too_large (call, "%s needs %.3g GB of memory, which is not available; %s",
               what, bytes / 1e9, cure);
  endif

endfunction
