## values = __matrixless_test_saved__ ()
##
## The variables in the files tests/data/saved.*, which are in format 1.
## Neither they nor the files may change.

function values = __matrixless_test_saved__ ()

  values.third = mparray ("1/3", 100);
  values.mixed = mparray ({"0.1", "2-3i", "-0"; "Inf", "NaN", "-1e-400000"}, 64);
  values.cube = mparray (reshape (1:8, 2, 2, 2), 4);
  values.none = mparray (zeros (0, 3), 53);

endfunction
