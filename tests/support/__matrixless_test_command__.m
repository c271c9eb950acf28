## command = __matrixless_test_command__ (code)
##
## A shell command that starts another Octave on the same copy of the package,
## to run CODE, or without CODE to show its prompt.

function command = __matrixless_test_command__ (code)

  quoted = @(text) ["'", strrep(text, "'", "'\\''"), "'"];
  command = [quoted(fullfile (OCTAVE_EXEC_HOME (), "bin", "octave-cli")), ...
             " --quiet --no-history --norc"];
  for name = {"toepeig", "__matrixless_eig__", mfilename()}
    folder = make_absolute_filename (fileparts (which (name{1})));
    command = [command, " --path ", quoted(folder)];
  endfor
  if (nargin > 0)
    command = [command, " --eval ", quoted(code)];
  endif

endfunction
