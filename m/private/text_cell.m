## c = text_cell (call, x, name, as_list = false)
##
## The text or cell X as a cell with one number in each string.  A row of text
## is split into its numbers, a char matrix has one number in each row, and the
## numbers in a cell are written out exactly.  Only the core reads the strings.
##
## Split text keeps its rows, as a matrix, unless it is wanted AS_LIST.

function c = text_cell (call, x, name, as_list = false)

  check_memory (call, 64 * numel (x), name, "give less text");
  if (iscell (x))
    c = x;
    for k = find (! cellfun ("isclass", c(:).', "char"))
      c{k} = exact_text (call, c{k}, sprintf ("%s{%d}", name, k));
    endfor
  elseif (isrow (x))
    [c, counts] = split_text (x);
    if (! as_list)
      c = as_matrix (call, c, counts, name);
    endif
  else
    c = num2cell (x(:,:), 2);
  endif

endfunction

function c = as_matrix (call, c, counts, name)

  odd = find (counts != counts(1), 1);
  if (! isempty (odd))
    ## An entry that is no number, such as a title, is the better clue.
    round_text (call, c, name, 53);
    invalid_input (call, ["%s has %d numbers in row 1 but %d in row %d; ", ...
                          "give every row as many"],
                   name, counts(1), counts(odd), odd);
  endif
  c = reshape (c, counts(1), []).';

endfunction

function text = exact_text (call, x, name)

  if (! ((isnumeric (x) || islogical (x)) && numel (x) == 1))
    invalid_input (call, "%s must be one number, or its text, not a %s", name,
                   describe_value (x));
  endif
  check_finite (call, x, name);
  text = __matrixless_input__ (call, "exact", gateway_form (x), name){1};

endfunction
