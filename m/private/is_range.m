## tf = is_range (x)
##
## Whether Octave holds X as a start, a step and a count.  Indexing X leaves it
## so; arithmetic, full and X(:) store every element.

function tf = is_range (x)
  tf = strcmp (typeinfo (x), "double_range");
endfunction
