## -*- texinfo -*-
## @deftypefn  {} {} plotexpansion (@var{C})
## @deftypefnx {} {} plotexpansion (@var{ax}, @var{C})
## @deftypefnx {} {@var{h} =} plotexpansion (@dots{})
## Plot the expansion functions c_k against theta.
##
## @var{C} is a result of @code{computeC}: row k+1 holds c_k at the points
## j pi / (n0+1).  Each row becomes a line.  For a complex @var{C} the real
## parts are solid lines, and the imaginary parts dashed ones of the same
## colours.
##
## The plot goes into the axes @var{ax}, or the current ones, and respects
## @code{hold}.  @var{h} is a column of line handles, one for each row of
## @var{C}, followed by those of any imaginary parts.
##
## Accuracy: an @code{mparray} is rounded to doubles, and values under 1e-280
## are drawn at 0.
##
## @example
## @group
## f = figure ("visible", "off");
## h = plotexpansion (computeC (30, 2, [6, -4, 1], [6, -4, 1]));
## numel (h)
##   @result{} 3
## close (f);
## @end group
## @end example
## @seealso{computeC, plotspectrum}
## @end deftypefn

function h = plotexpansion (varargin)

  [ax, args] = split_axes (varargin);
  [args, call] = parse_arguments ("plotexpansion", args, {"C"}, 1);
  C = check_expansion (call, args{1});
  C = drawable (call, double (wrap_result (C)), "C");
  [count, n0] = size (C);

  names = arrayfun (@(k) sprintf ("c_{%d}", k), (0:count-1)',
                    "UniformOutput", false);
  if (iscomplex (C))
    C = [real(C); imag(C)];
    names = [strcat({"Re "}, names); strcat({"Im "}, names)];
  endif

  if (isempty (ax))
    ax = gca ();
  endif
  ## One pair for each line, or a single grid point would make them all one.
  data = [repmat({(1:n0) * pi / (n0 + 1)}, 1, rows (C)); num2cell(C, 2)'];
  lines = plot (ax, data{:});
  set (lines, "linewidth", 1.5, "marker", merge (n0 == 1, "o", "none"));
  set (lines, {"displayname"}, names);
  for k = 1:rows (C) - count
    set (lines(count+k), "color", get (lines(k), "color"), "linestyle", "--");
  endfor
  set (ax, "xlim", [0, pi], "xtick", (0:4) * pi / 4,
       "xticklabel", {"0", '\pi/4', '\pi/2', '3\pi/4', '\pi'});
  xlabel (ax, '\theta');
  ylabel (ax, 'c_k(\theta)');
  legend (ax, "location", "eastoutside");

  if (nargout > 0)
    h = lines;
  endif

endfunction

%!demo
%! ## The paper's Example 8.  All corrections vanish at one point.
%! clf ();
%! plotexpansion (computeC (100, 4, [0, 7, -1, 1], [0, 9, -2, 2, -1]));
