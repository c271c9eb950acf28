## Concatenate the cell VALUES as Octave's ACTION does.

function y = join (name, action, values)

  [forms, bits] = operands (name, values, true);
  convert (name, bits, "reserve", sum (cellfun (@(s) prod (s.dims), forms)));
  y = gather (name, bits, native (name, action, positions (forms){:}), forms);

endfunction
