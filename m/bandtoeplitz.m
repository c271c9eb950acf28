## -*- texinfo -*-
## @deftypefn {} {@var{A} =} bandtoeplitz (@var{n}, @var{vc}, @var{vr})
## A banded Toeplitz matrix, as a sparse matrix.
##
## @var{A} has order @var{n}.  Its first column starts with @var{vc} and its
## first row with @var{vr}; the rest of both is zero, and entries past @var{n}
## are left out.  If @var{vc} and @var{vr} disagree on the diagonal, the column
## wins, with the warning @code{matrixless:diagonalConflict}.
##
## A matrix that does not fit in memory raises @code{matrixless:tooLarge}.
## @code{toepeig} does not need the matrix.
##
## Accuracy: sparse matrices hold doubles, so coefficients given as text or as
## an @code{mparray} are rounded to the nearest double, and @qcode{"Precision"}
## is refused.
##
## @example
## @group
## A = bandtoeplitz (4, [2, -1], [2, -2, 5]);
## disp (full (A))
##   @print{}  2  -2   5   0
##   @print{} -1   2  -2   5
##   @print{}  0  -1   2  -2
##   @print{}  0   0  -1   2
## @end group
## @end example
## @seealso{toepeig, toeplitz, spdiags}
## @end deftypefn

function A = bandtoeplitz (varargin)

  [args, call] = parse_arguments ("bandtoeplitz", varargin,
                                  {"N", "VC", "VR"}, 3);
  if (call.bits > 0 && any (strcmpi (varargin(4:2:end), "Precision")))
    invalid_input (call,
                   "a sparse matrix holds only doubles; leave out Precision");
  endif
  n = check_whole (call, args{1}, "N", 1);
  [vc, vr] = check_coefficients (call, args{2}, args{3}, n, true);

  A = band_matrix (call, n, double_coefficients (call, vc, "VC", n),
                   double_coefficients (call, vr, "VR", n));

endfunction

%!demo
%! ## Three diagonals under the main one, which is zero, and four over it.
%! A = bandtoeplitz (8, [0, 7, -1, 1], [0, 9, -2, 2, -1]);
%! disp (full (A));
