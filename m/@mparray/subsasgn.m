## -*- texinfo -*-
## @deftypefn {} {@var{x} =} subsasgn (@var{x}, @var{index}, @var{y})
## @code{@var{x}(@dots{}) = @var{y}}.  @var{x} grows with zeros, takes the
## precision of an mparray @var{y} if that is higher, and loses the elements if
## @var{y} is @code{[]}.
## @seealso{mparray}
## @end deftypefn

function x = subsasgn (x, index, y, varargin)

  check_count ("subsasgn", nargin, 3, 3);
  ## A method cannot tell [] from a variable that holds it.
  deleting = isa (y, "double") && size_equal (y, []);
  [forms, bits] = operands ("subsasgn", {x, y}, true);
  [subs, extents] = subscripts ("subsasgn", index, forms{1}.dims);
  if (! deleting)
    convert ("subsasgn", bits, "reserve", grown_count (subs, extents, y));
  endif
  places = positions (forms);
  places = native ("subsasgn", @assign, places{:}, subs, deleting);
  x = gather ("subsasgn", bits, places, forms);

endfunction

function x = assign (x, y, subs, deleting)

  if (deleting)
    x(subs{:}) = [];
  else
    x(subs{:}) = y;
  endif

endfunction

## At least the number of elements after the assignment, and of those assigned.
function count = grown_count (subs, extents, y)

  for k = 1:numel (subs)
    sub = subs{k};
    if (ischar (sub))
      extents(k) = max (extents(k), 1);
    elseif (! isempty (sub))
      extents(k) = max (extents(k), numel (sub));
      if (extents(k) < 2^32 && isreal (sub))
        last = double (full (max (sub(:))));
        extents(k) = max ([extents(k), fix(last(isfinite (last)))]);
      endif
    endif
  endfor
  count = prod (extents) + numel (y);

endfunction
