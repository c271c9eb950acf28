## Where the one array in the cell VALUES is not zero.  NaN is neither true nor
## false.

function tf = truth (name, values)

  check_count (name, numel (values), 1, 1);
  c = compare (name, "differ", {values{1}, mparray(0, 2)});
  if (any (isnan (c(:))))
    invalid (name, "NaN has no logical value; test with isnan first");
  endif
  tf = (c != 0);

endfunction
