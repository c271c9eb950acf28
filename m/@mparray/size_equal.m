## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} size_equal (@var{x}, @var{y}, @dots{})
## Whether the arrays all have the same size.
## @seealso{mparray}
## @end deftypefn

function tf = size_equal (varargin)

  dims = cellfun (@size, varargin, "UniformOutput", false);
  tf = isequal (dims{1}, dims{:});

endfunction
