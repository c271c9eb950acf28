## Raise matrixless:invalidInput in the name of the method NAME.

function invalid (name, template, varargin)
  error ("matrixless:invalidInput", ["%s: " template], name, varargin{:});
endfunction
