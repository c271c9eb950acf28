## Run ACTION, one of Octave's own operations, and give its errors the package's
## identifiers.

function varargout = native (name, action, varargin)

  try
    [varargout{1:max (nargout, 1)}] = action (varargin{:});
  catch err;
    if (strcmp (err.identifier, "Octave:bad-alloc"))
      error ("matrixless:tooLarge", ...
             "%s: the result does not fit in memory; make a smaller one", name);
    endif
    invalid (name, "%s", regexprep (err.message, ["^" name ": "], ""));
  end_try_catch

endfunction
