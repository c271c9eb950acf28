## calls = __matrixless_test_long_calls__ ()
##
## For each route, a line of code that would run for a minute or much longer.

function calls = __matrixless_test_long_calls__ ()

  example4 = "[0, 7, -1, 1], [0, 9, -2, 2, -1]";
  dense = @(n) sprintf ("%d, sin ((1:%d) .^ 2), sin ((1:%d) .^ 3)", n, n, n);
  calls.("closed form") = "toepeig (1e9, [2, -1], [], 1:4e5:1e9, 'Precision', 2.5e5);";
  calls.("phase equation") = ["toepeig (1e9, ", example4, ", 1:1e6:1e9, 'Precision', 1e5);"];
  calls.interleaved = "toepeig (1e9, [6, 0, -4, 0, 1], [], 1:1e6:1e9, 'Precision', 1e5);";
  calls.("Hermitian, by index") = "toepeig (1e6, [2, -1, -1], [], 1:97:1e6, 'Precision', 4000);";
  calls.("Hermitian, whole") = "toepeig (1e7, [2, -1, -1]);";
  calls.("Hermitian, wide") = "toepeig (5000, 1 ./ (1:100), 'Precision', 1000);";
  calls.("nearly Hermitian") = ["toepeig (1e6, [2, -1.1, -1.21], [2, -1/1.1, -1/1.21], ", ...
                                "1:997:1e6, 'Precision', 1e5);"];
  calls.("complex band, by index") = "toepeig (1e9, [1, -1], [1, 1, 1, 1], 1:1e6:1e9, 'Precision', 1e5);";
  calls.("complex band") = "toepeig (1000, [1, -1], [1, 1, 1, 1], 'Precision', 1e5);";
  calls.("complex band, by cuts") = ["toepeig (1e12, [2, -1.1, -1.21] * (1 + 1i), ", ...
                                     "[2, -1/1.1, -1/1.21] * (1 + 1i), 7e11:1e8:9e11);"];
  calls.("full, non-normal") = "toepeig (triu (sin ((1:500)' * (1:500))) + 1e-60, 'Precision', 3000);";
  calls.("small, full") = ["toepeig (", dense(60), ", 'Precision', 2.5e5);"];
  calls.("large, full") = ["toepeig (", dense(400), ", 'Precision', 3000);"];
  calls.("full, graded") = "toepeig (800, exp (-((0:200) / 5) .^ 2), 'Precision', 4000);";
  chain = @(n, hop) sprintf (["toepmatrix (%d, {[0, 2; 1, 1], [0, 3; 0, 0]}, ", ...
                              "{[0, 2; 1, 1], [0, 0; %d, 0]})"], n, hop);
  calls.("periodic, by index") = ["eig (", chain(1e9, 1), ", 'Index', 1:997:1e9);"];
  calls.("periodic, whole") = ["eig (", chain(1e5, -1), ");"];
  calls.pencil = ["eig (", chain(1e5, -1), ", toepmatrix (1e5, [4, 1]));"];
  calls.eigenvectors = ["[V, D] = eig (toepmatrix (1e12, [2, -1]), 'Index', 1:20, ", ...
                        "'Rows', 1:1e10:1e12, 'Precision', 1e5);"];
  calls.("eigenvectors, full") = ["[V, D] = eig (toepmatrix (", dense(400), "), 'Precision', 3000);"];
  calls.computeC = ["computeC (1000, 8, ", example4, ", 'Precision', 20000);"];
  calls.evalghat = "evalghat (1 ./ (1:20000), (1:1000) / 400, 'Precision', 20000);";
  calls.interpeig = "interpeig (mparray (cos ((1:9)' * (1:100)), 1e5), 5000);";
  calls.spectralfunction = ["spectralfunction (", example4, ", (1:900) / 300, 'Precision', 1e5);"];
  calls.perfectgrid = ["perfectgrid (1e9, ", example4, ", 1:1e6:1e9, 'Precision', 1e5);"];
  calls.limitspectrum = "limitspectrum ([1, -1], [1, 1, 1, 1], 'Precision', 1e5);";
  calls.("limit of a pattern") = ["limitspectrum (", chain(10, -1), ", 'Precision', 1e5);"];
  calls.("exact product") = "toepmatrix (2000, sin (1:2000)) ^ 2;";
  calls.svd = "svd (toepmatrix (1e9, [1, 3], 1), 'Index', 1:1e6:1e9, 'Precision', 1e5);";
  calls.mparray = "sin (mparray (1:2000, 2.5e5) / 7);";

endfunction
