## tf = is_default (x)
##
## Whether X is [], which asks for a default.  Other empty values, such as 1:0,
## come from mistakes more often than not, and are refused.

function tf = is_default (x)
  tf = isnumeric (x) && size_equal (x, []);
endfunction
