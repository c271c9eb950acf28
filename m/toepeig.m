## -*- texinfo -*-
## @deftypefn  {} {@var{lambda} =} toepeig (@var{n}, @var{vc}, @var{vr})
## @deftypefnx {} {@var{lambda} =} toepeig (@var{n}, @var{vc}, @var{vr}, @var{j})
## @deftypefnx {} {@var{lambda} =} toepeig (@var{n}, @var{c})
## @deftypefnx {} {@var{lambda} =} toepeig (@var{n}, @var{c}, [], @var{j})
## @deftypefnx {} {@var{lambda} =} toepeig (@var{A})
## @deftypefnx {} {@var{lambda} =} toepeig (@var{A}, @var{j})
## @deftypefnx {} {@var{lambda} =} toepeig (@dots{}, "Precision", @var{bits})
## @deftypefnx {} {@var{lambda} =} toepeig (@dots{}, "Progress", @var{tf})
## @deftypefnx {} {[@var{lambda}, @var{info}] =} toepeig (@dots{})
## The true eigenvalues of a Toeplitz matrix, at any order, index and precision.
##
## The matrix has order @var{n}, up to @code{flintmax}.  Its first column starts
## with @var{vc} and its first row with @var{vr}; the rest of both is zero.
## @var{lambda} is a column, counted with multiplicity, and sorted by real and
## then imaginary part.  Coefficients are real or complex, and are taken at
## their exact value.  Give them as text, such as @qcode{"2 -1/3"}, for values
## that no double holds.
##
## @var{j} picks eigenvalues by their place in that order: indices in any order,
## a range, or a logical mask.  The default is all.  A range is never stored,
## so a few eigenvalues of a narrow band are cheap at any @var{n}.
##
## With one vector @var{c}, the matrix is the one that @code{toeplitz (@var{c})}
## describes: @var{c} starts the first row, and its conjugate the column under
## the diagonal.
##
## @var{A} is any square matrix, full or sparse, or a @code{toepmatrix}.  The
## nearer it is to Toeplitz, the quicker the answer.  A scalar before a second
## argument is always @var{n}.  For a pencil, call
## @code{eig (toepmatrix (@var{A}), @var{B})}.
##
## With @qcode{"Precision"}, or an @code{mparray} among the arguments,
## @var{lambda} is an @code{mparray}.  @qcode{"Progress"} turns the progress
## line on or off; by default it appears after two seconds, and only at the
## prompt.
##
## The second output is no matrix of eigenvectors; those come from
## @code{[@var{V}, @var{D}] = eig (toepmatrix (@dots{}))}.  @var{info} says how
## the answer was reached:
##
## @table @code
## @item method
## The name of the route taken.
##
## @item precision
## The most bits used.
##
## @item error
## The largest relative error of the values.
##
## @item proved
## True if @code{error} is a proved bound, false if it is an estimate.
## @end table
##
## Accuracy: each eigenvalue is within 1e-15 of the true one, relative to its
## own size, or right to @var{bits} bits less at most four.  A real eigenvalue
## has no imaginary part.  The working precision rises until this holds; where
## it cannot, an error says why.
##
## @example
## @group
## lambda = toepeig (3, [2, -1]);
## printf ("%.6f\n", lambda)
##   @print{} 0.585786
##   @print{} 2.000000
##   @print{} 3.414214
## smallest = toepeig (1e12, [6, -4, 1], [6, -4, 1], 1);
## printf ("%.6e\n", smallest)
##   @print{} 5.005639e-46
## @end group
## @end example
## @seealso{toepmatrix, spectralfunction, limitspectrum, plotspectrum,
## interpeig, mparray}
## @end deftypefn

function [lambda, info] = toepeig (varargin)

  if (nargin == 0)
    invalid_input (struct ("name", "toepeig"),
                   "the matrix is missing; give N, VC and VR, or A itself");
  endif
  if (nargin > 1 && ! isscalar (varargin{1}))
    refuse_eigs_call (varargin);
  endif
  [args, call, ~, count] = parse_arguments ("toepeig", varargin, {"A"}, 4);
  if (count == 1 || (count == 2 && is_matrix (args{1})))
    [A, n] = matrix_form (call, args{1}, "A", false);
    [j, order] = check_second (call, args{2}, n);
    [lambda, info] = __matrixless_eig__ (call, A, [], j);
  else
    n = check_whole (call, args{1}, "N", 1);
    if (is_default (args{3}))
      vr = check_vector (call, args{2}, "C", n);
      vc = mirror (call, vr);
    else
      [vc, vr] = check_coefficients (call, args{2}, args{3}, n);
    endif
    [j, order] = check_indices (call, args{4}, n);
    [lambda, info] = __matrixless_eig__ (call, n, vc, vr, j, 0);
  endif
  lambda = wrap_result (lambda, order);

endfunction

function tf = is_matrix (x)
  tf = numel (x) != 1 || isa (x, "toepmatrix");
endfunction

## A square matrix followed by a SIGMA of eigs, or by two more arguments that
## are no option.
function refuse_eigs_call (args)

  words = {"lm", "sm", "lr", "sr", "la", "sa", "li", "si", "be"};
  text = cellfun ("isclass", args, "char");
  sigma = @(x) isrow (x) && any (strcmpi (x, words));
  if (! text(1) && issquare (args{1}) && numel (args{1}) > 1
      && (any (cellfun (sigma, args(text)))
          || (numel (args) > 2 && ! any (text(2:3)))))
    invalid_input (struct ("name", "toepeig"),
                   ["N must be one whole number, and after a matrix A ", ...
                    "come only indices J and options; for K eigenvalues by ", ...
                    "SIGMA, call eigs (toepmatrix (A), K, SIGMA), with B ", ...
                    "before K for a pencil"]);
  endif

endfunction

## What follows A is indices, but may have been meant as the B of a pencil or
## the SIGMA of eigs.
function [j, order] = check_second (call, x, n)

  pencil = "for the pencil A x = lambda B x, call eig (toepmatrix (A), B)";
  is_mass = n > 1 && ndims (x) == 2 && all (size (x) == n);
  if (isa (x, "toepmatrix") || (is_mass && is_compact (x)))
    invalid_input (call, "J must be indices, not a second matrix; %s", pencil);
  endif
  try
    [j, order] = check_indices (call, x, n);
  catch failure;
    if (is_mass)
      error (failure.identifier, "%s; %s", failure.message, pencil);
    elseif (isnumeric (x) && numel (x) == 1)
      error (failure.identifier, "%s; for the eigenvalues nearest to %s",
             failure.message, "a number, call eigs (toepmatrix (A), K, SIGMA)");
    endif
    rethrow (failure);
  end_try_catch
  if (is_mass)
    warning ("matrixless:matrixAsIndices",
             ["toepeig: the second argument has the size of A, and is ", ...
              "read as indices J; give J(:) if so meant, or %s"], pencil);
  endif

endfunction

## The first column of toeplitz (ROW): conjugated, but for the diagonal.
function column = mirror (call, row)

  if (iscell (row))
    column = __matrixless_input__ (call, "conjugate", row, "C");
    column(1) = row(1);
  else
    row = wrap_result (row);
    column = conj (row);
    column(1) = row(1);
    column = gateway_form (column);
  endif

endfunction

%!demo
%! ## This matrix has real eigenvalues, but eig scatters them over the plane.
%! [n, vc, vr] = deal (300, [0, 7, -1, 1], [0, 9, -2, 2, -1]);
%! largest_imaginary_part = max (imag (toepeig (n, vc, vr)))
%! according_to_eig = max (imag (eig (full (bandtoeplitz (n, vc, vr)))))

%!demo
%! ## The middle eigenvalue of a matrix of order 1e12, to 100 digits.
%! [lambda, info] = toepeig (1e12, [0, 7, -1, 1], [0, 9, -2, 2, -1], 5e11,
%!                           "Precision", 340)
