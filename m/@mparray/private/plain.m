## The cell VALUES of sizes or dimensions, as doubles.

function values = plain (name, values)

  for k = 1:numel (values)
    x = values{k};
    if (! ((isnumeric (x) || islogical (x)) && isreal (x) && numel (x) <= 64
           && all (isfinite (x)(:) & (x == fix (double (x)))(:))))
      invalid (name, "sizes and dimensions must be a few whole numbers");
    endif
    values{k} = full (double (x));
  endfor

endfunction
