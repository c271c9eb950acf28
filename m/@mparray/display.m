## -*- texinfo -*-
## @deftypefn {} {} display (@var{x})
## Show @var{x} under its name, and for an array its size and precision.
## @seealso{mparray}
## @end deftypefn

function display (x, varargin)

  check_count ("display", nargin, 1, 1);
  name = inputname (1, false);
  label = merge (isvarname (name), [name " = "], "");
  if (numel (x) <= 1)
    printf ("%s%s", label, disp (x));
  else
    printf ("%s%s mparray of %d bits\n\n%s\n", label, size_text (x), ...
            precision (x), disp (x));
  endif

endfunction
