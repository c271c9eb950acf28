## What max and min share.  OUTPUTS is the number that the caller takes.

function [y, index] = extreme (name, outputs, x, varargin)

  check_count (name, numel (varargin), 0, 2);
  if (numel (varargin) != 1)
    if (! isempty (varargin) && ! isempty (varargin{1}))
      invalid (name, "with DIM, the second argument must be []");
    endif
    [y, index] = along (name, name, x, dimension (name, x, varargin(2:end)));
    return;
  elseif (outputs > 1)
    invalid (name, "two arrays have no index; ask for one output");
  endif

  pair = keys = {x, varargin{1}};
  [forms, bits] = operands (name, pair, true);
  if (iscomplex (pair{1}) || iscomplex (pair{2}))
    keys = {abs(mparray (forms{1})), abs(mparray (forms{2}))};
  endif
  order = compare (name, "order", keys);
  second = (order == merge (strcmp (name, "max"), -1, 1)) | isnan (x);
  places = positions (forms);
  y = gather (name, bits, places{1} .* ! second + places{2} .* second, forms);

endfunction
