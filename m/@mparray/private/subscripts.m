## The subscripts of the INDEX that subsref or subsasgn was given, and the DIMS
## of the array as so many subscripts see them.

function [subs, extents] = subscripts (name, index, dims)

  if (! (isstruct (index) && isscalar (index)
         && all (isfield (index, {"type", "subs"}))
         && strcmp (index.type, "()") && iscell (index.subs)))
    invalid (name, "an mparray is indexed with one pair of parentheses");
  endif
  subs = index.subs(:).';
  for k = 1:numel (subs)
    sub = subs{k};
    if (isobject (sub) || ! (isnumeric (sub) || islogical (sub)
                             || (ischar (sub) && strcmp (sub, ":"))))
      invalid (name, "subscripts must be plain whole numbers, logicals or :");
    endif
  endfor
  extents = fold_dims (dims, max (numel (subs), 1));

endfunction
