## The matrix of strings C as lines of text, split by columns to fit the
## terminal.

function text = layout (c)

  GAP = 3;
  width = max (cellfun ("length", c(:))) + GAP;
  step = max (floor (terminal_size ()(2) / width), 1);
  parts = {};
  for first = 1:step:columns (c)
    last = min (first + step - 1, columns (c));
    if (step < columns (c) && first == last)
      parts{end+1} = sprintf (" Column %d:\n", first);
    elseif (step < columns (c))
      parts{end+1} = sprintf (" Columns %d through %d:\n", first, last);
    endif
    block = [repmat(" ", rows (c), GAP), tabulate(c(:,first:last), GAP), ...
             repmat("\n", rows (c), 1)];
    parts{end+1} = block.'(:).';
  endfor
  text = strjoin (parts, "\n");

endfunction
