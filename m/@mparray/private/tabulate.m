## The matrix of strings C as a block of text, in right-aligned columns GAP
## spaces apart.

function block = tabulate (c, gap)

  blocks = cell (2, columns (c));
  blocks(1,:) = repmat (" ", rows (c), gap);
  for k = 1:columns (c)
    blocks{2,k} = strjust (char (c(:,k)), "right");
  endfor
  block = [blocks{2:end}];

endfunction
