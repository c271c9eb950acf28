## -*- texinfo -*-
## @deftypefn  {} {@var{z} =} limitspectrum (@var{vc}, @var{vr})
## @deftypefnx {} {@var{z} =} limitspectrum (@dots{}, "Precision", @var{bits})
## @deftypefnx {} {@var{z} =} limitspectrum (@dots{}, "Progress", @var{tf})
## The curves that the eigenvalues of large Toeplitz matrices approach.
##
## The first column of the matrices starts with @var{vc}, and their first row
## with @var{vr}.  As the order grows, the eigenvalues gather on finitely many
## arcs in the complex plane.  @var{z} is a column of points along these arcs,
## with NaN between one arc and the next, so @code{plot (@var{z})} draws them.
##
## A real limiting spectrum comes back as real numbers, which @code{plot} draws
## against their index.  @code{plot (real (@var{z}), imag (@var{z}))} serves in
## every case.
##
## The options are those of @code{toepeig}.
##
## Accuracy: the points lie on the arcs, and include their ends and branch
## points; the straight lines between them are only a picture.  An arc that holds
## under a five-hundredth of the eigenvalues can be missed.
##
## @example
## @group
## z = limitspectrum ([2, -1], [2, -4]);
## printf ("%.4f to %.4f\n", min (z), max (z))
##   @print{} -2.0000 to 6.0000
## @end group
## @end example
## @seealso{plotspectrum, spectralfunction, toepeig}
## @end deftypefn

function z = limitspectrum (varargin)

  [args, call] = parse_arguments ("limitspectrum", varargin, {"VC", "VR"}, 2);
  [vc, vr] = check_coefficients (call, args{:});

  z = wrap_result (__matrixless_limit__ (call, "arcs", vc, vr));

endfunction

%!demo
%! ## The bull's head, and the eigenvalues at order 60.
%! [vc, vr] = deal ([0, 0, 1, 0.7], [0, 2i]);
%! clf ();
%! plot (limitspectrum (vc, vr), "-", toepeig (60, vc, vr), "o");
%! axis equal;
