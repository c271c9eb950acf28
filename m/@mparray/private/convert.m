## Call the gateway that makes and converts stored forms.

function varargout = convert (name, bits, varargin)

  [varargout{1:max (nargout, 1)}] = ...
    __matrixless_convert__ (call_of (name, bits), varargin{:});

endfunction
