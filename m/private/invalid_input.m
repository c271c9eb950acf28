## invalid_input (call, template, ...)
##
## Raise matrixless:invalidInput, with the function's name before the message.

function invalid_input (call, template, varargin)
  error ("matrixless:invalidInput", ["%s: ", template], call.name, varargin{:});
endfunction
