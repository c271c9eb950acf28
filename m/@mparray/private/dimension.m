## The dimension of X that NAME works along: the one in the cell GIVEN, or else
## the first that is not 1.

function dim = dimension (name, x, given)

  check_count (name, numel (given), 0, 1);
  if (! isa (x, "mparray"))
    invalid (name, "DIM must be a plain number; convert it with double");
  elseif (isempty (given))
    dim = [find(size (x) != 1, 1), 1](1);
  elseif (is_count (given{1}) && given{1} >= 1)
    dim = full (double (given{1}));
  else
    invalid (name, "DIM must be a whole number, at least 1");
  endif

endfunction
