## [vc, vr] = __matrixless_test_symbol__ (name)
##
## The first column and first row of a reference symbol, as rows of doubles.

function [vc, vr] = __matrixless_test_symbol__ (name)

  cells = __matrixless_test_table__ ("symbols");
  row = strcmp (cells(:, 1), name);
  assert (nnz (row) == 1, "no reference symbol is named %s", name);
  vc = str2double (strsplit (cells{row, 2}, " "));
  vr = str2double (strsplit (cells{row, 3}, " "));

endfunction
