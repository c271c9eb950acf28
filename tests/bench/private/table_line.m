## table_line (cells)
## table_line (cells, title)
##
## Prints a line of a Markdown table; with TITLE, starts a table under that heading.

function table_line (cells, title)

  if (nargin > 1)
    printf ("\n## %s\n\n", title);
    table_line (cells);
    cells(:) = {"---"};
  endif
  printf ("| %s |\n", strjoin (cells, " | "));
  fflush (stdout);

endfunction
