## calls = __matrixless_test_long_calls__ ()
##
## For each route, a line of code that would run for many minutes.

function calls = __matrixless_test_long_calls__ ()

  example4 = "[0, 7, -1, 1], [0, 9, -2, 2, -1]";
  calls.phase = ["toepeig (1e9, ", example4, ", 1:1e6:1e9, 'Precision', 1e5);"];
  calls.hermitian = "toepeig (1e6, [2, -1, -1], [], 1:97:1e6, 'Precision', 4000);";
  calls.complex = "toepeig (20000, [1, -1], [1, 1, 1, 1], 'Precision', 2000);";
  calls.full = "toepeig (400, sin ((1:400) .^ 2), sin ((1:400) .^ 3), 'Precision', 4000);";
  calls.computeC = ["computeC (1000, 8, ", example4, ", 'Precision', 20000);"];
  calls.interpeig = "interpeig (mparray (cos ((1:9)' * (1:100)), 1e5), 20000);";
  calls.spectralfunction = ["spectralfunction (", example4, ", (1:3000) / 1000, 'Precision', 1e5);"];

endfunction
