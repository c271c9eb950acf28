## Octave's function NAME, which only asks where its first argument is not zero.

function varargout = on_nonzeros (name, x, varargin)

  [varargout{1:max (nargout, 1)}] = ...
    native (name, str2func (name), compare (name, "differ", {x, 0}), ...
            varargin{:});

endfunction
