## -*- texinfo -*-
## @deftypefn {} {@var{y} =} subsref (@var{x}, @var{index})
## @code{@var{x}(@dots{})}, with any subscripts that an array takes.
## @seealso{mparray}
## @end deftypefn

function varargout = subsref (x, index, varargin)

  check_count ("subsref", nargin, 2, 2);
  if (! isa (x, "mparray"))
    invalid ("subsref", "INDEX must be a struct as substruct makes it");
  endif
  [dims, bits] = describe ("subsref", x);
  if (isstruct (index) && numel (index) > 1)
    varargout = {subsref(subsref (x, index(1)), index(2:end))};
    return;
  endif
  [subs, extents] = subscripts ("subsref", index, dims);
  if (isempty (subs))
    varargout = {x};
    return;
  endif
  counts = merge (cellfun ("isclass", subs, "char"), extents, ...
                  cellfun ("numel", subs));
  convert ("subsref", bits, "reserve", prod (counts));

  ## Octave checks the subscripts and shapes the result, on one byte an element.
  shape = size (native ("subsref", @() false (dims)(subs{:})));
  places = ones (all (shape));
  for k = 1:numel (subs) * all (shape)
    offsets = ((1:extents(k))(subs{k})(:).' - 1) * prod (extents(1:k-1));
    places = places(:) + offsets;
  endfor
  varargout = {gather("subsref", bits, reshape (places, shape), {struct(x)})};

endfunction
