## The logical operator NAME of the two arrays in the cell VALUES.

function tf = connect (name, values)

  check_count (name, numel (values), 2, 2);
  ## Arithmetic on the truth values checks their sizes, and the memory for them.
  x = mparray (truth (name, values(1)), 2);
  y = truth (name, values(2));
  kernel = merge (strcmp (name, "and"), "times", "plus");
  tf = apply (name, 2, {x, y}, kernel) > 0;

endfunction
