## [x, dims] = check_array (call, x, name)
##
## The array X as full doubles or a stored form, and its size.  It has any
## numeric or logical class, is not empty, and is finite.  Text is taken too,
## and rounded to doubles or, if CALL has bits, to 64 bits more than those.

function [x, dims] = check_array (call, x, name)

  check_numbers (call, x, name);
  if (ischar (x) || iscell (x))
    x = text_cell (call, x, name);
    x = round_text (call, x, name, merge (call.bits > 0, call.bits + 64, 53));
    if (call.bits == 0)
      x = double (x);
    endif
  endif
  dims = size (x);
  if (prod (dims) > 1e5 && ! isobject (x)
      && (issparse (x) || is_range (x) || is_compact (x)
          || ! isa (x, "double")))
    check_memory (call, 16 * prod (dims), name, "give a part of it at a time");
  endif
  check_finite (call, x, name);
  x = gateway_form (x);

endfunction
