## x = gateway_form (x)
##
## The numeric or logical array X at its exact value, as gateways take it: full
## doubles where they can hold it, else the stored form of an mparray.

function x = gateway_form (x)

  if (isa (x, "mparray"))
    x = struct (x);
  elseif (isinteger (x) && any (double (x(:)) != x(:)))
    x = struct (mparray (x, 64));
  else
    x = full (double (x));
  endif

endfunction
