## The size of X, as in "2x3".

function text = size_text (x)
  text = sprintf ("%dx", size (x))(1:end-1);
endfunction
