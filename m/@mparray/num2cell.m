## -*- texinfo -*-
## @deftypefn {} {@var{c} =} num2cell (@var{x})
## @var{a} cell with one element of @var{x} in each place, for @code{cellfun}
## and @code{for}.
## @seealso{mparray}
## @end deftypefn

function c = num2cell (varargin)

  [dims, bits] = describe ("num2cell", varargin{:});
  forms = {struct(varargin{1})};
  c = arrayfun (@(k) gather ("num2cell", bits, k, forms), ...
                reshape (1:prod (dims), dims), "UniformOutput", false);

endfunction
