## The stored forms of the cell VALUES, and the largest precision of the
## mparrays among them.  Other numbers are taken exactly, or ROUNDED to that
## precision.

function [forms, bits] = operands (name, values, rounded = false)

  forms = values;
  bits = 0;
  own = cellfun ("isclass", values, "mparray");
  for k = find (own)
    forms{k} = struct (values{k});
    [~, own_bits] = convert (name, 0, "describe", forms{k});
    bits = max (bits, own_bits);
  endfor

  for k = find (! own)
    x = values{k};
    if (! (isnumeric (x) || islogical (x)))
      invalid (name, ["cannot combine an mparray with a %s; convert one " ...
                      "with mparray, double or num2str"], class (x));
    endif
    exact_bits = merge (isinteger (x), 64, 53);
    forms{k} = from_numbers (name, x, merge (rounded, bits, exact_bits));
  endfor

endfunction
