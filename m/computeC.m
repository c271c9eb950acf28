## -*- texinfo -*-
## @deftypefn  {} {@var{C} =} computeC (@var{n0}, @var{alpha}, @var{vc}, @var{vr})
## @deftypefnx {} {@var{C} =} computeC (@var{n0}, @var{alpha}, @var{fn})
## @deftypefnx {} {@var{C} =} computeC (@dots{}, @var{revorder})
## @deftypefnx {} {@var{C} =} computeC (@dots{}, "Sort", @var{key})
## @deftypefnx {} {@var{C} =} computeC (@dots{}, "Precision", @var{bits})
## @deftypefnx {} {@var{C} =} computeC (@dots{}, "Progress", @var{show})
## @deftypefnx {} {[@var{C}, @var{info}] =} computeC (@dots{})
## Expand the eigenvalues of a Toeplitz sequence in powers of h = 1/(n+1).
##
## This is Algorithm 1 of the paper.  Eigenvalue j of the matrix of order n is
## taken to be the sum of c_k (j pi h) h^k for k = 0 to @var{alpha}.  Row k+1 of
## @var{C} holds c_k on the grid @code{(1:@var{n0}) * pi / (@var{n0} + 1)}, and
## the first row approximates the spectral function g.  The c_k are fitted to
## the levels, the matrices of order @code{2.^(0:@var{alpha}) * (@var{n0} + 1) -
## 1}.
##
## @var{vc} and @var{vr} are the first column and row, as for @code{toepeig}.
## If the spectrum of a level is not real, the error @code{matrixless:notReal}
## names its order.
##
## With a function handle, @code{@var{fn} (n)} returns the n eigenvalues of the
## n-th matrix of any sequence, in any order, as doubles or an @code{mparray}.
##
## Eigenvalues are taken in increasing order, or in decreasing order if
## @var{revorder} is true.
##
## With @qcode{"Sort"} they may be complex, and should lie along one arc.
## @code{@var{key} (lambda)} gets a column of them and returns a real number for
## each to order them by, as @code{@@imag} does.  Ties go by the real and then
## the imaginary part.
##
## With @qcode{"Precision"}, or an @code{mparray} among the inputs or from
## @var{fn}, @var{C} is an @code{mparray}.  @qcode{"Progress"} turns the
## progress line on or off; by default it shows after two seconds at a prompt.
##
## Accuracy: from @var{vc} and @var{vr}, each entry is within a relative 1e-15
## (or @var{bits} - 4 bits) of what the algorithm gives in exact arithmetic, and
## one that should be 0 is 0.  The values of @var{fn} are taken as exact, though
## row k+1 multiplies their errors by (@var{n0} + 1)^k and more.
##
## @var{info} has the fields @code{method} (how the levels were solved),
## @code{precision} (the most bits used), @code{error} (the largest relative
## error of an entry; 1 if one has no correct digit) and @code{proved} (true if
## that is a bound, false if an estimate).  With @var{fn} it supposes values
## that are right to the last digit of the largest.
##
## @example
## @group
## C = computeC (100, 4, [0, 7, -1, 1], [0, 9, -2, 2, -1]);
## printf ("%.10f\n", C(1:2, 1))
##   @print{} -22.0619460468
##   @print{} -0.0499426117
## @end group
## @end example
##
## @seealso{interpeig, computeghattilde, plotexpansion, toepeig}
## @end deftypefn

function [C, info] = computeC (varargin)

  [args, call, options] = parse_arguments ("computeC", varargin, ...
                                           {"N0", "ALPHA", "VC"}, 5, ...
                                           struct ("Sort", []));
  n0 = check_whole (call, args{1}, "N0", 1);
  alpha = check_whole (call, args{2}, "ALPHA", 0);
  key = options.Sort;
  if (! (is_default (key) || is_function_handle (key)))
    invalid_input (call, "Sort takes a function handle such as @imag, not a %s",
                   describe_value (key));
  endif

  has_fn = is_function_handle (args{3});
  if (has_fn && ! is_default (args{5}))
    invalid_input (call, "too many arguments; only REVORDER can follow FN");
  elseif (! has_fn && is_default (args{4}))
    invalid_input (call, ["VR is missing or empty; give VC and VR, or a ", ...
                          "function handle FN"]);
  endif
  reverse = check_flag (call, args{5 - has_fn}, "REVORDER");
  if (! has_fn)
    [vc, vr] = check_coefficients (call, args{3:4}, 2^alpha * (n0 + 1) - 1);
  endif

  whole_spectra = has_fn || ! isempty (key);
  bits = __matrixless_plan__ (call, n0, alpha, double (whole_spectra));
  grid = struct ("n0", n0, "orders", 2.^(0:alpha) * (n0 + 1) - 1, ...
                 "reverse", reverse, "key", key);
  if (has_fn)
    [C, info] = expand_sequence (call, grid, args{3});
  else
    [C, info] = expand_toeplitz (call, grid, vc, vr, bits);
  endif

endfunction

%!demo
%! ## The paper's Example 8, whose spectral function has no known formula.
%! C = computeC (100, 4, [0, 7, -1, 1], [0, 9, -2, 2, -1]);
%! ghat = computeghattilde (C(1,:));
%! printf ("%d  %18.15f\n", [0:9; ghat(1:10)']);
%! plotexpansion (C);

%!demo
%! ## A preconditioned pencil, which is not Toeplitz: its g is f / b.
%! pencil = @(n) eig (full (bandtoeplitz (n, [6, -4, 1], [6, -4, 1])), ...
%!                    full (bandtoeplitz (n, [3, 1], [3, 1])));
%! C = computeC (40, 3, pencil);
%! theta = (1:40) * pi / 41;
%! g = (2 - 2 * cos (theta)) .^ 2 ./ (3 + 2 * cos (theta));
%! largest_difference = max (abs (C(1,:) - g))
