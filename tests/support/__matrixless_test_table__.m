## cells = __matrixless_test_table__ (name)
##
## The fields of tests/data/NAME.tsv as a cell of strings, without the header.

function cells = __matrixless_test_table__ (name)

  tests = fileparts (fileparts (mfilename ("fullpath")));
  text = strtrim (fileread (fullfile (tests, "data", [name, ".tsv"])));
  cells = reshape (ostrsplit (text, "\t\n"), [], nnz (text == "\n") + 1)';
  cells(1, :) = [];

endfunction
