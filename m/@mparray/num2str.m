## -*- texinfo -*-
## @deftypefn  {} {@var{s} =} num2str (@var{x})
## @deftypefnx {} {@var{s} =} num2str (@var{x}, @var{digits})
## @var{x} as text in rows and columns, with at most @var{digits} significant
## digits.  The default is the number that @code{disp} shows.
## @seealso{mparray}
## @end deftypefn

function s = num2str (x, digits = [], varargin)

  check_count ("num2str", nargin, 1, 2);
  if (nargin == 2 && ! (isa (x, "mparray") && is_count (digits) && digits >= 1))
    invalid ("num2str", ["DIGITS must be a whole number, at least 1; for a " ...
                         "format, convert X with double"]);
  endif
  s = "";
  if (! isempty (x))
    s = tabulate (to_text ("num2str", x, full (double (digits)))(:,:), 2);
  endif

endfunction
