## x = check_whole (call, x, name, least, most = flintmax)
##
## The whole number X, of any numeric class, as a double.  Under LEAST it is
## invalid and over MOST too large.  A 64-bit integer is never rounded.

function x = check_whole (call, x, name, least, most = flintmax ())

  if (! ((isnumeric (x) || islogical (x)) && numel (x) == 1))
    invalid_input (call, "%s must be one whole number, not a %s", name,
                   describe_value (x));
  endif
  x = x(1);  # indexing drops an imaginary part that is zero
  if (! (isreal (x) && isfinite (x) && x >= least && x == fix (x)))
    invalid_input (call, "%s is %s; it must be a whole number, at least %d",
                   name, num2str (full (x), 17), least);
  elseif (x > most)
    too_large (call, "%s is %s; it can be at most %d", name,
               num2str (full (x)), most);
  endif
  x = full (double (x));

endfunction
