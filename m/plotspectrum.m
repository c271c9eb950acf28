## -*- texinfo -*-
## @deftypefn  {} {} plotspectrum (@var{n}, @var{vc}, @var{vr})
## @deftypefnx {} {} plotspectrum (@var{T})
## @deftypefnx {} {} plotspectrum (@var{ax}, @dots{})
## @deftypefnx {} {} plotspectrum (@dots{}, "Progress", @var{tf})
## @deftypefnx {} {@var{h} =} plotspectrum (@dots{})
## Plot the true eigenvalues of a Toeplitz matrix beside what @code{eig} finds.
##
## The matrix T has order @var{n}; its first column starts with @var{vc} and its
## first row with @var{vr}.  Or it is any @code{toepmatrix}, whose symbol and
## limiting spectrum are those of its repeating pattern.  A ring's eigenvalues
## follow the former, and an open chain's the latter.
##
## The plot shows, in the complex plane, each with the @qcode{"tag"} given here:
##
## @table @code
## @item symbol
## The curve that the symbol f traces.  That is the Fourier series that has the
## diagonals of T for its coefficients.
##
## @item limit
## The limiting spectrum, on which the eigenvalues gather as @var{n} grows,
## unless @code{limitspectrum} refuses the matrix.
##
## @item eig
## @itemx eig transposed
## What @code{eig} returns for T and for its transpose, up to order 1000.
##
## @item eigenvalues
## The true eigenvalues: all of them up to order 2000, and 200 at evenly spaced
## indices beyond.  They are left out where @code{toepeig} finds the matrix too
## large, and past order 5000 where a few would cost as much as all: for a
## complex limiting spectrum, unless T is Toeplitz with at most 17 diagonals.
## @end table
##
## The plot goes into the axes @var{ax}, or the current ones, and respects
## @code{hold}.  @var{h} is a column with the handles of the lines drawn, in
## the order above.
##
## Accuracy: the true eigenvalues are those of @code{toepeig}, in doubles.
## Values under 1e-280 are drawn at 0.
##
## @example
## @group
## f = figure ("visible", "off");
## h = plotspectrum (50, [2, -1], [2, -2]);
## get (h(end), "tag")
##   @result{} eigenvalues
## close (f);
## @end group
## @end example
## @seealso{toepeig, limitspectrum, plotexpansion}
## @end deftypefn

function h = plotspectrum (varargin)

  largest_for_eig = 1000;  # eig cannot be interrupted, and takes a second here

  [ax, args] = split_axes (varargin);
  [args, call, T] = matrix_or_symbol ("plotspectrum", args, {"N", "VC", "VR"});
  call.bits = 0;
  if (isempty (T))
    subject = from_symbol (call, args{:});
  else
    subject = from_matrix (call, T);
  endif

  curve = drawable (call, subject.curve, "the symbol");
  limit = unless_refused (subject.limit, subject.refusals);
  [lambda, name] = true_eigenvalues (subject, ! any (imag (limit)));
  plain = transposed = [];
  if (subject.n <= largest_for_eig)
    A = subject.full ();
    plain = eig (A);
    transposed = eig (A.');
  endif

  ## The true eigenvalues are drawn last, darkest and largest.
  dot = merge (numel (lambda) > 100, 12, 18);
  ## Points, tag, legend, line and marker, colour, line width, marker size.
  layers = {
    curve, "symbol", "symbol", "-", [0.6, 0.6, 0.6], 0.5, dot
    limit, "limit", "limit", "-", [1, 0.8, 0.76], 6, dot
    plain, "eig", "eig (T)", "+", [0.45, 0.7, 0.9], 0.5, dot / 4
    transposed, "eig transposed", "eig (T.')", "x", [0.95, 0.75, 0.35], 0.5, dot / 4
    lambda, "eigenvalues", name, ".", [0, 0, 0], 0.5, dot
  };
  layers(cellfun ("isempty", layers(:,1)),:) = [];
  layers(:,1) = cellfun (@(z) drawable (call, z, "the spectrum"), layers(:,1),
                         "UniformOutput", false);

  lines = draw (ax, layers, subject.n);
  if (nargout > 0)
    h = lines;
  endif

endfunction

## Both kinds of argument become the order `n`, the symbol's `curve`, and
## functions for the `limit`, the `full` matrix and the `eigenvalues` by index.
## `refusals` are the errors that only leave the limit out.  `separable` tells,
## from whether the limit is real, if a few eigenvalues cost less than all.
function subject = from_symbol (call, n, vc, vr)

  subject.n = n = check_whole (call, n, "N", 1);
  [vc, vr] = check_coefficients (call, vc, vr);
  column = double_coefficients (call, vc, "VC");
  row = double_coefficients (call, vr, "VR");
  side = max (numel (column), numel (row));
  subject.curve = symbol_curve ([flipud(postpad (column, side, 0, 1))
                                 postpad(row, side, 0, 1)(2:end,:)]);
  subject.limit = @() __matrixless_limit__ (call, "arcs", vc, vr);
  subject.refusals = {"matrixless:tooLarge"};
  subject.full = @() full (band_matrix (call, n, column, row));
  subject.eigenvalues = @(j) __matrixless_eig__ (call, n, vc, vr, j, 0);
  reach = @(side) max ([1; find(any (side, 2))]) - 1;
  subject.separable = @(real_limit) is_narrow (reach (column), reach (row)) || real_limit;

endfunction

function subject = from_matrix (call, form)

  limits = __matrixless_input__ (call, "limits");
  T = toepmatrix (form);
  subject.n = rows (T);
  subject.refusals = strcat ("matrixless:",
                             {"tooLarge", "invalidInput", "noConvergence"});
  stencil = [];
  if (form.period <= limits.limit_period)
    stencil = unless_refused (@() __matrixless_limit__ (call, "rows", form),
                              {"matrixless:invalidInput"});
  endif
  subject.curve = [];
  if (! isempty (stencil))
    subject.curve = symbol_curve (stencil);
  endif
  subject.limit = @() __matrixless_limit__ (call, "arcs", form);
  subject.full = @() double (full (T));
  subject.eigenvalues = @(j) __matrixless_eig__ (call, form, [], j);
  tridiagonal = (max (form.below, form.above) <= 1
                 && all (abs (diff (form.places)) <= 1));
  plain = form.period == 1 && isempty (form.places);
  ## Past the joint order the solver refuses at once what it cannot separate.
  subject.separable = @(real_limit) (subject.n > limits.joint_order
                                     || ishermitian (T)
                                     || (plain && is_narrow (form.below, form.above))
                                     || (tridiagonal && real_limit));

endfunction

## Whether the census of a complex spectrum is quick.
function tf = is_narrow (below, above)
  tf = below + above <= 16;
endfunction

function [lambda, name] = true_eigenvalues (subject, real_limit)

  [most_drawn, sample, most_solved] = deal (2000, 200, 5000);

  lambda = [];
  name = "true";
  if (subject.n <= most_drawn)
    j = 1:subject.n;
  elseif (subject.n <= most_solved || subject.separable (real_limit))
    j = round (linspace (1, subject.n, sample));
    name = sprintf ("%d true", sample);
  else
    return;
  endif
  lambda = unless_refused (@() subject.eigenvalues (j), {"matrixless:tooLarge"});

endfunction

function lines = draw (ax, layers, n)

  if (isempty (ax))
    ax = gca ();
  endif
  held = ishold (ax);
  data = [cellfun(@real, layers(:,1), "UniformOutput", false), ...
          cellfun(@imag, layers(:,1), "UniformOutput", false), layers(:,4)]';
  lines = plot (ax, data{:});
  set (lines, {"tag", "displayname", "color", "linewidth", "markersize"},
       layers(:,[2, 3, 5:7]));
  if (! held)
    title (ax, sprintf ("n = %.15g", n));
  endif
  xlabel (ax, 'Re \lambda');
  ylabel (ax, 'Im \lambda');
  set (legend (ax, "location", "southoutside", "orientation", "horizontal"),
       "box", "off", "fontsize", 8);

endfunction

function points = unless_refused (compute, identifiers)

  try
    points = compute ();
  catch failure;
    if (! any (strcmp (failure.identifier, identifiers)))
      rethrow (failure);
    endif
    points = [];
  end_try_catch

endfunction

%!demo
%! ## The spectrum is real, but rounding drives eig towards the symbol's curve.
%! clf ();
%! plotspectrum (400, [0, 7, -1, 1], [0, 9, -2, 2, -1]);

%!demo
%! ## The Grcar matrix.
%! clf ();
%! plotspectrum (250, [1, -1], [1, 1, 1, 1]);

%!demo
%! ## Two bands of a chain with alternating hops, and its edge modes at zero.
%! cell = [0, 5/6; 1/6, 0];
%! clf ();
%! plotspectrum (toepmatrix (200, {cell, [0, 1; 0, 0]}, {cell, [0, 0; 1, 0]}));
