## -*- texinfo -*-
## @deftypefn  {} {} dlmwrite (@var{file}, @var{x})
## @deftypefnx {} {} dlmwrite (@var{file}, @var{x}, @var{delim})
## Write the matrix @var{x} to the file named @var{file} with all its digits,
## one row a line.  @var{delim} stands between the numbers, and is a comma by
## default.  @code{dlmread} reads the file back as doubles.
## @seealso{mparray}
## @end deftypefn

function dlmwrite (file, x, delim = ",", varargin)

  is_text = @(s) ischar (s) && isrow (s) && ! isempty (s);
  if (nargin < 2 || nargin > 3 || ! is_text (file) || ! is_text (delim))
    invalid ("dlmwrite", ["an mparray takes only a FILE name and a DELIM; " ...
                          "for other options, convert X with double"]);
  endif
  fields = to_text ("dlmwrite", x, 0)(:,:);
  lines = cellfun (@(row) [strjoin(row, delim), "\n"], num2cell (fields, 2),
                   "UniformOutput", false);

  [fid, reason] = fopen (file, "w");
  if (fid < 0)
    invalid ("dlmwrite", "FILE \"%s\" cannot be opened: %s", file, reason);
  endif
  failed = fputs (fid, ["", lines{:}]) < 0 || fflush (fid) < 0;
  fclose (fid);
  if (failed)
    invalid ("dlmwrite", "FILE \"%s\" could not be written in full", file);
  endif

endfunction
