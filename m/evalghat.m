## -*- texinfo -*-
## @deftypefn  {} {@var{g} =} evalghat (@var{ghat}, @var{theta})
## @deftypefnx {} {@var{g} =} evalghat (@dots{}, "Precision", @var{bits})
## Evaluate a cosine series.
##
## @var{g} is @code{@var{ghat}(1)} plus twice the sum of @code{@var{ghat}(k+1) *
## cos (k * @var{theta})}, in the shape of @var{theta}.  @var{ghat} is a real or
## complex vector, such as @code{computeghattilde} returns, and @var{theta} is
## real, of any size.
##
## With @qcode{"Precision"}, or if an input is an @code{mparray}, so is @var{g}.
## @qcode{"Progress"} is as for @code{computeC}.
##
## Accuracy: each value is within 1e-15 (or @var{bits} - 4 bits) relative to
## @code{sum (abs (@var{ghat}))}, however long the series and however large
## @var{theta}, which is taken at its exact binary value.
##
## @example
## @group
## printf ("%g\n", evalghat ([6, -4, 1], [0, pi/2, pi]))
##   @print{} 0
##   @print{} 4
##   @print{} 16
## @end group
## @end example
##
## @seealso{computeghattilde, spectralfunction}
## @end deftypefn

function g = evalghat (varargin)

  [args, call] = parse_arguments ("evalghat", varargin, {"GHAT", "THETA"}, 2);
  [ghat, dims] = check_array (call, args{1}, "GHAT");
  if (nnz (dims != 1) > 1)
    invalid_input (call, "GHAT must be a row or a column, not a %s",
                   describe_value (args{1}));
  endif
  [theta, dims] = check_array (call, args{2}, "THETA");
  g = reshape (wrap_result (__matrixless_series__ (call, ghat, theta)), dims);

endfunction

%!demo
%! ## The paper's Example 7: more terms bring the series closer to the true g.
%! C = computeC (100, 4, [-4, 1], [-4, 6, -4, 1]);
%! ghat = computeghattilde (C(1,:));
%! theta = linspace (0.1, 3, 200);
%! g = -sin (theta) .^ 4 ./ (sin (theta / 4) .* sin (3 * theta / 4) .^ 3);
%! for terms = [3, 10, 30, 100]
%!   printf ("%3d terms: %.1e\n", terms, ...
%!           max (abs (evalghat (ghat(1:terms), theta) - g)));
%! endfor
