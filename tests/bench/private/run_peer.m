## [lambda, seconds] = run_peer (name, n, vc, vr, bits)
##
## The eigenvalues of T_n by the peer NAME, in no set order, and the time of its
## solver alone: building the matrix or the polynomial is not counted.

function [lambda, seconds] = run_peer (name, n, vc, vr, bits = 53)

  switch (name)
    case "eig"
      T = full (__matrixless_test_sparse__ (n, vc, vr));
      started = tic ();
      lambda = eig (T);
      seconds = toc (started);
    case "dsbev"
      [lambda, seconds] = run_driver (name, [n, vc], 53);
      lambda = double (lambda);
    case "arb"
      diagonals = [fliplr(postpad (vr, n)), postpad(vc, n)(2:end)];
      [lambda, seconds] = run_driver (name, [bits, diagonals], bits);
    case "mpsolve"
      [lambda, seconds] = run_mpsolve (n, vc, vr, bits);
  endswitch

endfunction

function output = shell (command)
  [status, output] = system (command);
  assert (status == 0, "%s failed: %s", strtok (command), output);
endfunction

function lambda = from_pairs (words, bits)
  lambda = mparray (words(1:2:end)', bits) + 1i * mparray (words(2:2:end)', bits);
endfunction

function [lambda, seconds] = run_driver (name, numbers, bits)
  top = fullfile (fileparts (mfilename ("fullpath")), "..", "..", "..");
  command = sprintf ("'%s'%s", fullfile (top, "build", "bench", name), ...
                     sprintf (" %.17g", numbers));
  words = ostrsplit (shell (command), " \n", true);
  seconds = str2double (words{1});
  lambda = from_pairs (words(2:end), bits);
endfunction

## The coefficients must be integers.
function [lambda, seconds] = run_mpsolve (n, vc, vr, bits)
  file = [tempname(), ".pol"];
  fid = fopen (file, "w");
  fprintf (fid, "Monomial;\nDense;\nReal;\nInteger;\nDegree=%d;\n\n%s", n, ...
           __matrixless_test_gp__ ("coefficients", n, vc, vr));
  fclose (fid);
  remove = onCleanup (@() unlink (file));
  started = tic ();
  output = shell (sprintf ("mpsolve -as -Ga -Ob -o %d -j %d '%s'", ...
                           ceil (bits * log10 (2)), nproc ("overridable"), file));
  seconds = toc (started);
  lambda = from_pairs (ostrsplit (output, " \t\n", true), bits + 64);
endfunction
