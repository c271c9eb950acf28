## [lambda, j, text] = __matrixless_test_eigenvalues__ (name, n)
## orders = __matrixless_test_eigenvalues__ (name)
##
## The tabulated eigenvalues J of a reference symbol's T_n, as columns: LAMBDA
## in doubles, and TEXT to 40 digits in a cell that mparray takes.  Without N,
## a row of the orders that are tabulated.

function [lambda, j, text] = __matrixless_test_eigenvalues__ (name, n)

  cells = __matrixless_test_table__ ("eigenvalues");
  cells = cells(strcmp (cells(:, 1), name), :);
  assert (! isempty (cells), "no eigenvalues of %s are tabulated", name);
  orders = str2double (cells(:, 2));
  if (nargin == 1)
    lambda = unique (orders)';
    return;
  endif

  cells = cells(orders == n, :);
  assert (! isempty (cells), "order %d of %s is not tabulated", n, name);
  j = str2double (cells(:, 3));
  lambda = str2double (cells(:, 4)) + 1i * str2double (cells(:, 5));
  imaginary = regexprep (cells(:, 5), {'^0$', '^(\d)', '(\d)$'}, ...
                         {"", "+$1", "$1i"});
  text = strcat (cells(:, 4), imaginary);

endfunction
