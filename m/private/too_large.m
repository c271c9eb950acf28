## too_large (call, template, ...)
##
## Raise matrixless:tooLarge, with the function's name before the message.

function too_large (call, template, varargin)
  error ("matrixless:tooLarge", ["%s: ", template], call.name, varargin{:});
endfunction
