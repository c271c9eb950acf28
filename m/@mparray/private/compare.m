## The sign of X - Y for the cell VALUES = {X, Y}, or NaN.  HOW is "order", or
## "differ" if it only matters where that is zero.

function c = compare (name, how, values)

  check_count (name, numel (values), 2, 2);
  forms = operands (name, values);
  c = __matrixless_array__ (call_of (name, 0), how, forms{:});

endfunction
