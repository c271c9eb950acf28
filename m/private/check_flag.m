## tf = check_flag (call, x, name)
##
## X as a logical scalar.  It is true, false, 1 or 0 in any numeric class, or []
## for false.

function tf = check_flag (call, x, name)

  if (is_default (x))
    tf = false;
  elseif ((islogical (x) || isnumeric (x)) && numel (x) == 1
          && (x == 0 || x == 1))
    tf = full (x == 1);
  else
    invalid_input (call, "%s must be true or false (1 or 0)", name);
  endif

endfunction
