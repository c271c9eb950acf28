## Refuse the cell VALUES unless each is one finite real number.

function check_scalars (name, values)

  for k = 1:numel (values)
    x = values{k};
    if (! (isnumeric (x) && isscalar (x) && isreal (x) && isfinite (x)))
      invalid (name, "each argument must be one finite real number");
    endif
  endfor

endfunction
