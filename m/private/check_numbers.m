## check_numbers (call, x, name)
##
## Refuse X unless it is of a class that can stand for numbers, and not empty.

function check_numbers (call, x, name)

  if (! (isnumeric (x) || islogical (x) || ischar (x) || iscell (x)))
    invalid_input (call, "%s must be numbers or their text, not a %s", name,
                   describe_value (x));
  elseif (isempty (x))
    invalid_input (call, "%s is empty; give at least one number", name);
  endif

endfunction
