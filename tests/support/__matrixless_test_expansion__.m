## [C, ghat, C_text, ghat_text] = __matrixless_test_expansion__ (name)
##
## The expansion of a reference symbol for n0 = 100 and alpha = 4: the 5 x 100
## matrix C and the column GHAT, in doubles and as cells of text to 40 digits.

function [C, ghat, C_text, ghat_text] = __matrixless_test_expansion__ (name)

  cells = __matrixless_test_table__ (["expansion_", name]);
  C_text = cells(:, 2:6)';
  ghat_text = cells(:, 7);
  C = str2double (C_text);
  ghat = str2double (ghat_text);

endfunction
