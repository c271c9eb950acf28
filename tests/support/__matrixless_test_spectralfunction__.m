## [g, theta_over_pi, text] = __matrixless_test_spectralfunction__ (name)
##
## The tabulated spectral function of a reference symbol, as columns: G in
## doubles, and TEXT to 40 digits.  THETA_OVER_PI is exact in binary.

function [g, theta_over_pi, text] = __matrixless_test_spectralfunction__ (name)

  cells = __matrixless_test_table__ ("spectral_function");
  cells = cells(strcmp (cells(:, 1), name), :);
  assert (! isempty (cells), "g of %s is not tabulated", name);
  theta_over_pi = str2double (cells(:, 2));
  text = cells(:, 3);
  g = str2double (text);

endfunction
