## [c, counts] = split_text (text)
##
## Split a row of TEXT, as typed or as read from a file, into a row of strings
## with one number each.  COUNTS tells how many stand in each row of the text.
##
## Numbers part where they would between Octave's brackets: at semicolons, line
## ends, commas, and blanks that do not belong to an operator.  A comma that may
## be a decimal comma stays in its number, for the core to refuse.

function [c, counts] = split_text (text)

  text = trim (plain (text));
  bracketed = numel (text) >= 2 && text(1) == "[" && text(end) == "]";
  if (bracketed)
    text = trim (text(2:end-1));
  endif
  text = text(1:find (! ismember (text, ",; \n"), 1, "last"));

  ascii = text;  # regexp refuses bytes that are not UTF-8
  ascii(double (text) > 127 | text == 0) = "?";
  comma = merge (commas_separate (ascii, bracketed), ",", ',(?!\d)');
  marked = ['(?:(?<! ) ++)?(?:[,;]? *+\n[ \n]*|(?:;|', comma, ') *)'];
  blanks = '(?<![ \x28/\x2A\x2B-]) ++(?![)/*]|[-+] )';
  [first, last] = regexp (ascii, [marked, "|", blanks]);
  c = cellslices (text(:).', [1, last + 1], [first - 1, numel(text)], 2);

  ## In lines without brackets, as spreadsheets write them, a semicolon ends no
  ## row.
  ends_row = text == "\n";
  if (bracketed || ! any (ends_row))
    ends_row |= text == ";";
  endif
  ended = [0, cumsum(ends_row)];
  counts = diff ([0, find(ended(last + 1) > ended(first)), numel(c)]);

endfunction

## TEXT in UTF-8, with one kind of minus, blank and line end, and no quotes.
function text = plain (text)

  if (strncmp (text, "\xFF\xFE", 2) && mod (numel (text), 2) == 0)
    text = native2unicode (uint8 (text), "UTF-16LE");
  endif
  text = strrep (text, "\xEF\xBB\xBF", "");  # the byte-order mark
  for dash = {"\xE2\x88\x92", "\xE2\x80\x93"}  # U+2212 and U+2013, from a PDF
    text = strrep (text, dash{1}, "-");
  endfor
  text(text == "\r") = "\n";
  text(text == "\t" | text == "\v" | text == "\f" | text == '"') = " ";

endfunction

function text = trim (text)

  kept = text != " " & text != "\n";
  text = text(find (kept, 1):find (kept, 1, "last"));

endfunction

## Whether a comma straight before a digit parts two numbers.  It does in a
## bracketed list with no other separator, and in text with decimal points,
## unless some word there reads as one number: 1,5 or 1,200.5 or 1.200,5.
function tf = commas_separate (text, bracketed)

  if (bracketed && ! any (text == " " | text == ";" | text == "\n"))
    tf = true;
  else
    grouped = '\d{1,3}(?:,\d{3})++(?:\.\d*)?';
    decimal = '(?:\d*+|\d{1,3}(?:\.\d{3})++),\d++(?:[eEdD][-+]?\d+)?';
    word = ['(?<![^ ;\n])[-+]?(?:', grouped, "|", decimal, ...
            ')[ij]?,?(?![^ ;\n])'];
    tf = any (text == ".") && isempty (regexp (text, word, "once"));
  endif

endfunction
