## c = text_cell (call, x, name)
##
## The text or cell X as a cell with one number in each string.  A row of text
## is split into its numbers, a char matrix has one number in each row, and the
## numbers in a cell are written out exactly.  Only the core reads the strings.

function c = text_cell (call, x, name)

  check_memory (call, 64 * numel (x), name, "give less text");
  if (iscell (x))
    c = x;
    for k = find (! cellfun ("isclass", c(:).', "char"))
      c{k} = exact_text (call, c{k}, sprintf ("%s{%d}", name, k));
    endfor
  elseif (isrow (x))
    c = split (x);
  else
    c = num2cell (x(:,:), 2);
  endif

endfunction

function text = exact_text (call, x, name)

  if (! ((isnumeric (x) || islogical (x)) && numel (x) == 1))
    invalid_input (call, "%s must be one number, or its text, not a %s", name,
                   describe_value (x));
  endif
  check_finite (call, x, name);
  text = __matrixless_input__ (call, "exact", gateway_form (x), name){1};

endfunction

## Split where Octave would between brackets: at semicolons, at commas, and at
## blanks that do not belong to an operator.  A comma straight before a digit
## may be a decimal comma, so it is left for the core to refuse, unless the text
## is a bracketed list with no other separator.
function c = split (text)

  for dash = {"\xE2\x88\x92", "\xE2\x80\x93"}  # U+2212 and U+2013, from a PDF
    text = strrep (text, dash{1}, "-");
  endfor
  text(text >= "\t" & text <= "\r") = " ";
  text = trim (text);
  comma = ',(?!\d)';
  if (numel (text) >= 2 && text(1) == "[" && text(end) == "]")
    text = trim (text(2:end-1));
    if (! any (text == " " | text == ";"))
      comma = ",";
    endif
  endif

  ascii = text;  # regexp refuses bytes that are not UTF-8
  ascii(double (text) > 127 | text == 0) = "?";
  blanks = '(?<![ \x28/\x2A\x2B-]) ++(?![)/*]|[-+] )';
  [first, last] = regexp (ascii, ['(?:(?<! ) ++)?(?:;|', comma, ') *|', blanks]);
  c = cellslices (text(:).', [1, last + 1], [first - 1, numel(text)], 2);

endfunction

function text = trim (text)
  text = text(find (text != " ", 1):find (text != " ", 1, "last"));
endfunction
