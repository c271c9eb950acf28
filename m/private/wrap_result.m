## x = wrap_result (x, order = [])
##
## A gateway's result as the user gets it: doubles, or an mparray for a stored
## form.  ORDER, from check_indices, rearranges a column.

function x = wrap_result (x, order = [])

  if (isstruct (x))
    x = mparray (x);
  endif
  if (! isempty (order))
    x = x(order,:);
  endif

endfunction
