## The elementwise function KERNEL of the cell VALUES, which must hold COUNT
## arrays.

function y = apply (name, count, values, kernel = name)

  check_count (name, numel (values), count, count);
  [forms, bits] = operands (name, values);
  y = mparray (__matrixless_array__ (call_of (name, bits), "apply", kernel, ...
                                     forms{:}));

endfunction
