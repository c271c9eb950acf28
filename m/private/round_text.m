## x = round_text (call, c, name, bits)
##
## The numbers in the cell of text C as an mparray of BITS bits, with errors
## that speak of the argument NAME.

function x = round_text (call, c, name, bits)

  call.bits = min (bits, __matrixless_input__ (call, "limits").bits);
  try
    x = mparray (__matrixless_convert__ (call, "make", c));
  catch failure;
    prefix = [call.name, ": X"];
    if (! strncmp (failure.message, prefix, numel (prefix)))
      rethrow (failure);
    endif
    error (failure.identifier, "%s: %s%s", call.name, name,
           failure.message(numel (prefix)+1:end));
  end_try_catch

endfunction
