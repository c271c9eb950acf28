## The size DIMS as COUNT numbers: padded with ones, or with the last one taking
## in the rest.

function dims = fold_dims (dims, count)

  dims(end+1:count) = 1;
  dims = [dims(1:count-1), prod(dims(count:end))];

endfunction
