## -*- texinfo -*-
## @deftypefn  {} {@var{ghat} =} computeghattilde (@var{c0})
## @deftypefnx {} {@var{ghat} =} computeghattilde (@var{c0}, "Precision", @var{bits})
## Find the cosine coefficients of a spectral function from its samples.
##
## This is Algorithm 2 of the paper.  The vector @var{c0}, usually the first row
## of what @code{computeC} returns, holds n0 real or complex values on the grid
## @code{theta = (1:n0) * pi / (n0 + 1)}.  @var{ghat} is the column of n0
## coefficients for which @code{evalghat (@var{ghat}, theta)} gives them back.
## The work grows as n0 log n0.
##
## With @qcode{"Precision"}, or if @var{c0} is an @code{mparray}, so is
## @var{ghat}.  @qcode{"Progress"} is as for @code{computeC}.
##
## Accuracy: each coefficient is within 1e-15 (or @var{bits} - 4 bits) relative
## to @code{max (abs (@var{c0}))}, not to itself.
##
## @example
## @group
## C = computeC (31, 2, [2, -1], [2, -2]);
## ghat = computeghattilde (C(1,:));
## printf ("%.12f\n", ghat(1:2))
##   @print{} 2.000000000000
##   @print{} -1.414213562373
## @end group
## @end example
##
## @seealso{computeC, evalghat}
## @end deftypefn

function ghat = computeghattilde (varargin)

  [args, call] = parse_arguments ("computeghattilde", varargin, {"C0"}, 1);
  [c0, dims] = check_array (call, args{1}, "C0");
  if (nnz (dims != 1) > 1)
    invalid_input (call, "C0 must be a vector, such as C(1,:), not a %s",
                   describe_value (args{1}));
  endif
  ghat = wrap_result (__matrixless_cosine__ (call, c0));

endfunction

%!demo
%! ## The paper's Example 6: the bi-Laplacian's symbol, from eigenvalues alone.
%! C = computeC (100, 4, [6, -4, 1], [6, -4, 1]);
%! ghat = computeghattilde (C(1,:));
%! printf ("%d  %13.10f\n", [0:4; ghat(1:5)']);
