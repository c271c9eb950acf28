## Whether X is one whole number that is not negative.

function tf = is_count (x)

  tf = ((isnumeric (x) || islogical (x)) && isscalar (x) && isreal (x)
        && x >= 0 && x == fix (double (x)) && isfinite (x));

endfunction
