## A = __matrixless_test_gallery__ (name, n)
## names = __matrixless_test_gallery__ ()
##
## A full matrix of about the order N: each Toeplitz, banded and block matrix of
## Octave's gallery, Toeplitz kernels that decay, oscillate or are cut off by a
## window, and a few matrices without structure.

function A = __matrixless_test_gallery__ (name, n = 16)

  k = 0:n-1;
  side = round (sqrt (n));
  window = @(width) (k < width) .* cos (pi / 2 * k / width) .^ 2;
  for plain = {"chow", "circul", "clement", "dramadah", "fiedler", "forsythe", "gearmat", ...
               "grcar", "jordbloc", "kms", "lesp", "parter", "pei", "prolate", "smoke", ...
               "toeppd", "toeppen", "tridiag", "triw"}
    make.(plain{1}) = @() gallery (plain{1}, n);
  endfor
  make.dorr = @() nthargout (1, 1, @gallery, "dorr", n);
  make.dramadah2 = @() gallery ("dramadah", n, 2);
  make.dramadah3 = @() gallery ("dramadah", n, 3);
  make.hanowa = @() gallery ("hanowa", 2 * ceil (n / 2));
  make.neumann = @() gallery ("neumann", side ^ 2);
  make.poisson = @() gallery ("poisson", side);
  make.wathen = @() gallery ("wathen", round (sqrt (n / 3) - 2/3), round (sqrt (n / 3) - 2/3));
  make.wilkinson = @() wilkinson (n);

  make.harmonic = @() toeplitz (1 ./ (k + 1));
  make.cauchy = @() toeplitz (1 ./ (1 + (k / 3) .^ 2));
  make.exponential = @() toeplitz (0.999 .^ k);
  make.gaussian = @() toeplitz (exp (-(k / 5) .^ 2));
  make.narrow_gaussian = @() toeplitz (exp (-(k / 1.5) .^ 2));
  make.damped = @() toeplitz (0.95 .^ k .* cos (k));
  make.rotating = @() toeplitz (exp (1i * k) ./ (k + 1));
  make.bessel = @() toeplitz (besselj (0, k));
  make.cosine = @() toeplitz (cos (k));
  make.ones = @() ones (n);
  make.boxcar = @() toeplitz (double (k < 21));
  make.bartlett = @() toeplitz (max (1 - k / 32, 0));
  make.hann = @() toeplitz (window (16));
  make.lowpass = @() toeplitz (window (40) .* sinc (k / 4));
  make.lopsided = @() toeplitz (1 ./ (k + 1), 1 ./ (k + 1) .^ 2);
  make.lopsided_exponential = @() toeplitz (0.5 .^ k, 0.7 .^ k .* cos (k));
  make.lopsided_window = @() toeplitz (window (10), window (30));
  make.lopsided_gaussian = @() toeplitz (exp (-(k / 4) .^ 2), exp (-(k / 6) .^ 2));
  make.lopsided_corner = @() toeplitz (0.9 .^ k, 0.5 .^ k) + diag (k == 0);
  make.chirp = @() toeplitz (exp (1i * k .^ 2 / n), exp (1i * k .^ 2 / n));
  make.shifted_sinc = @() toeplitz (sinc ((k + 0.01) / 4), sinc ((k - 0.01) / 4));
  make.random_toeplitz = @() toeplitz ([1, randn(1, n - 1)], [1, randn(1, n - 1)]);

  make.random = @() rand (n);
  make.random_symmetric = @() (@(X) X + X') (randn (n));
  make.hilbert = @() hilb (n);

  if (nargin == 0)
    A = fieldnames (make)';
  else
    rand ("state", n);
    randn ("state", n);
    A = full (make.(name) ());
  endif

endfunction
