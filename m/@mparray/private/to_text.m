## X as a cell of strings with at most DIGITS significant digits; 0 asks for
## all, and [] for those that its precision vouches for.

function c = to_text (name, x, digits)

  [dims, bits] = describe (name, x);
  if (isempty (digits))
    digits = max (floor ((bits - 1) * log10 (2)), 1);
  endif
  c = reshape (convert (name, 0, "text", struct (x), digits), dims);

endfunction
