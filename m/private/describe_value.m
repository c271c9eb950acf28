## text = describe_value (x)
##
## The size and class of X, such as "2x3 double", for a message.

function text = describe_value (x)

  text = sprintf ("%dx", size (x));
  text = [text(1:end-1), " ", class(x)];

endfunction
