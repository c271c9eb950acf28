## -*- texinfo -*-
## @deftypefn  {} {@var{xi} =} perfectgrid (@var{n}, @var{vc}, @var{vr})
## @deftypefnx {} {@var{xi} =} perfectgrid (@var{n}, @var{vc}, @var{vr}, @var{j})
## @deftypefnx {} {@var{xi} =} perfectgrid (@dots{}, "Precision", @var{bits})
## @deftypefnx {} {@var{xi} =} perfectgrid (@dots{}, "Progress", @var{tf})
## The points at which the spectral function equals the eigenvalues.
##
## @var{xi} is a column in [0, pi] for which
## @code{spectralfunction (@var{vc}, @var{vr}, @var{xi})} is
## @code{toepeig (@var{n}, @var{vc}, @var{vr})}.  It is the grid j pi / (n+1)
## for a tridiagonal matrix, and otherwise approaches that grid as @var{n}
## grows.  A spectrum that is not real raises @code{matrixless:notReal}.
##
## The indices @var{j} and the options are those of @code{toepeig}.
##
## Accuracy: each point is within 1e-15 of the true one, relative to its own
## size, or right to @var{bits} bits less at most four.
##
## @example
## @group
## xi = perfectgrid (3, [2, -1], [2, -2]);
## printf ("%.4f pi\n", xi / pi)
##   @print{} 0.2500 pi
##   @print{} 0.5000 pi
##   @print{} 0.7500 pi
## @end group
## @end example
## @seealso{spectralfunction, toepeig}
## @end deftypefn

function xi = perfectgrid (varargin)

  [args, call] = parse_arguments ("perfectgrid", varargin,
                                  {"N", "VC", "VR"}, 4);
  n = check_whole (call, args{1}, "N", 1);
  ## Coefficients past N are not in the matrix, but they do shape g.
  [vc, vr] = check_coefficients (call, args{2}, args{3});
  [j, order] = check_indices (call, args{4}, n);

  xi = wrap_result (__matrixless_grid__ (call, n, vc, vr, j), order);

endfunction

%!demo
%! ## How far the bi-Laplacian's perfect grid is from the uniform one.
%! n = 50;
%! theta = (1:n)' * pi / (n + 1);
%! xi = perfectgrid (n, [6, -4, 1], [6, -4, 1]);
%! clf ();
%! plot (theta, (xi - theta) * (n + 1), "o");
%! xlabel ('\theta_j');
%! ylabel ('(n+1) (\xi_j - \theta_j)');
