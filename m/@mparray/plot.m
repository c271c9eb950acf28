## -*- texinfo -*-
## @deftypefn  {} {} plot (@dots{})
## @deftypefnx {} {@var{h} =} plot (@dots{})
## Octave's @code{plot}, with each @code{mparray} rounded to doubles.
## @seealso{mparray}
## @end deftypefn

function varargout = plot (varargin)

  for k = find (cellfun ("isclass", varargin, "mparray"))
    varargin{k} = double (varargin{k});
  endfor
  [varargout{1:nargout}] = plot (varargin{:});

endfunction
