## output = __matrixless_test_child__ (code, setup)
##
## What CODE prints in another Octave, which must end well.  SETUP is shell text
## to put first, such as "OMP_NUM_THREADS=1" or "ulimit -v 4000000;".

function output = __matrixless_test_child__ (code, setup = "")

  command = __matrixless_test_command__ (code);
  [status, output] = system ([setup, " ", command, " </dev/null 2>&1"]);
  assert (status == 0, "Octave ended with status %d: %s", status, output);
  output = regexprep (output, 'error: ignoring const execution_exception.*', "");

endfunction
