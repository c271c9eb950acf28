## tf = is_compact (x)
##
## Whether X is a diagonal or permutation matrix, of which Octave stores one
## number a row.  Most operations would store them all.

function tf = is_compact (x)
  tf = any (regexp (typeinfo (x), '(diagonal|permutation) matrix'));
endfunction
