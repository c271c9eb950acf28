## [j, order] = check_indices (call, j, n)
##
## The indices J into 1:N as gateways take them: strictly increasing doubles, or
## a struct with first, step and count.  J has any shape, order and numeric
## class, or is a logical mask; [] and ":" stand for all.  Give ORDER to
## wrap_result to get the values as they were asked for.  It is [] if they
## already are.

function [j, order] = check_indices (call, j, n)

  order = [];
  if (is_default (j) || strcmp (j, ":") && ischar (j))
    j = struct ("first", 1, "step", 1, "count", n);
    return;
  elseif (islogical (j))
    j = find (j);
  elseif (! isnumeric (j))
    invalid_input (call, "J must be indices or a logical mask, not a %s",
                   describe_value (j));
  endif

  count = numel (j);
  if (count == 0)
    invalid_input (call, ["J selects nothing; give indices from 1 to N, ", ...
                          "or [] for all"]);
  elseif (count == 1)
    j = whole_indices (call, j, n);
  elseif (is_range (j) && j(1) != j(2) && is_progression (j))
    ends = whole_indices (call, [j(1), j(end)], n);
    step = j(2) - j(1);
    if (step < 0)
      reserve (call, count, 2);
      order = count:-1:1;
    endif
    j = struct ("first", min (ends), "step", abs (step), "count", count);
  else
    if (issparse (j) && nnz (j) < count)
      whole_indices (call, 0, n);
    elseif (is_range (j))
      whole_indices (call, [j(1), j(2), j(end)], n);
    endif
    reserve (call, count, 2);
    j = whole_indices (call, j(:), n);
    if (any (diff (j) <= 0))
      reserve (call, count, 6);
      [j, ~, order] = unique (j);
    endif
  endif

endfunction

function tf = is_progression (j)

  step = j(2) - j(1);
  tf = step == fix (step) && j(end) - j(1) == (numel (j) - 1) * step;

endfunction

function j = whole_indices (call, j, n)

  if (! isreal (j))
    invalid_input (call, "J must be real; give indices from 1 to N");
  elseif (isa (j, "single"))
    j = double (j);  # or N would be rounded in the comparison
  endif
  bad = find (! (j >= 1 & j <= n & j == fix (j)), 1);
  if (! isempty (bad))
    invalid_input (call, "J holds %s; give whole numbers from 1 to N = %d",
                   num2str (full (j(bad)), 17), n);
  endif
  j = full (double (j));

endfunction

function reserve (call, count, copies)
  check_memory (call, copies * count * (8 + call.bits / 8), "J",
                "ask for fewer indices at a time");
endfunction
