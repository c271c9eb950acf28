## The stored form of a numeric or logical array, rounded to BITS.

function s = from_numbers (name, x, bits)

  if (issparse (x))
    convert (name, bits, "reserve", prod (size (x)));
    x = full (x);
  endif
  if (! any (strcmp (class (x), {"double", "int64", "uint64"})))
    x = double (x);
  endif
  s = convert (name, bits, "make", x);

endfunction
