## [C, dims] = check_expansion (call, given)
##
## A matrix as computeC returns it, in the form that check_array gives, and its
## size.

function [C, dims] = check_expansion (call, given)

  [C, dims] = check_array (call, given, "C");
  most = __matrixless_input__ (call, "limits").alpha + 1;
  if (numel (dims) > 2)
    invalid_input (call, "C must be a matrix as computeC returns it, not a %s",
                   describe_value (given));
  elseif (dims(1) > most)
    too_large (call, ["C has %d rows, and can have at most %d; give it ", ...
                      "with one row for each c_k, as computeC does"], dims(1), most);
  endif

endfunction
