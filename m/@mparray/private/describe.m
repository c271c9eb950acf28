## The size, precision and kind of the one argument of the method NAME.

function [dims, bits, is_complex] = describe (name, varargin)

  check_count (name, numel (varargin), 1, 1);
  [dims, bits, is_complex] = convert (name, 0, "describe", ...
                                      struct (varargin{1}));

endfunction
