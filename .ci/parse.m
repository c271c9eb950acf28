## octave parse.m FILE...
##
## Lints Octave code: parses each file, and the %! blocks in it, with the
## parser's warnings on.  Exits with 1 if it has anything to say.

1;

## What the parser says of FILE.
function remarks = remarks_on (file)
  state = warning ();
  warning ("on", "all");
  warning ("off", "Octave:language-extension");
  warning ("off", "Octave:single-quote-string");
  warning ("off", "backtrace");
  try
    remarks = evalc ("__parse_file__ (file);");
  catch failure;
    remarks = [failure.message, "\n"];
  end_try_catch
  warning ("off", "all");
  warning (state);
endfunction

## The %! blocks of TEXT as plain code, line for line.  Demos, which print on
## purpose, stay at the top level, where no semicolon is asked for.
function code = blocks_as_code (text)
  lines = strsplit (text, "\n", "collapsedelimiters", false);
  lines(! strncmp (lines, "%!", 2)) = {""};
  lines = regexprep (lines, {'^%!', '(\<catch \w+)$'}, {"", "$1;"});
  starts = find (! cellfun ("isempty", regexp (lines, '^\S', "once")));
  ends = [starts(2:end) - 1, numel(lines)];
  for k = 1:numel (starts)
    [first, last] = deal (starts(k), ends(k));
    kind = regexp (lines{first}, '^[a-z]*', "match", "once");
    switch (kind)
      case {"function", "endfunction"}
        continue;
      case ""
        lines(first:last) = {""};
        continue;
      case "demo"
        lines{first} = "";
        continue;
      case {"shared", "testif"}
        lines{first} = "";
      otherwise
        lines{first} = regexprep (lines{first}, ...
          '^(x?test|error|warning)\s*(<.*?>|id=\S+)?', "");
    endswitch
    ## A block's last statement may do without its semicolon.
    last = first - 1 + max ([1, find(! cellfun ("isempty", lines(first:last)))]);
    lines{first} = sprintf ("function block_%d (), %s", k, lines{first});
    lines{last} = [regexprep(lines{last}, '\s+#[^"'']*$', ""), "; endfunction"];
  endfor
  code = ["1; ", strjoin(lines, "\n"), "\n"];
endfunction

clean = true;
scratch = [tempname(), ".m"];
for file = argv ()'
  remarks = "";
  if (endsWith (file{1}, ".m"))
    remarks = remarks_on (file{1});
  endif
  text = fileread (file{1});
  if (! isempty (regexp (text, '^%!', "once", "lineanchors")))
    fid = fopen (scratch, "w");
    fputs (fid, blocks_as_code (text));
    fclose (fid);
    remarks = [remarks, strrep(remarks_on (scratch), scratch, file{1})];
    unlink (scratch);
  endif
  puts (remarks);
  clean = clean && isempty (remarks);
endfor
exit (! clean);
