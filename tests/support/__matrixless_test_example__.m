## [v, output, figures] = __matrixless_test_example__ (name)
## names = __matrixless_test_example__ ()
##
## Run a script of examples/ in an empty folder, with its figures hidden.  V
## holds its variables, and in `written` the bytes of each file that it left
## under docs/.  OUTPUT is what it printed, and FIGURES how many it left open.
## Without NAME, list the examples.

function [v, output, figures] = __matrixless_test_example__ (name)

  top = fileparts (fileparts (fileparts (mfilename ("fullpath"))));
  folder = fullfile (top, "examples");
  if (nargin == 0)
    v = regexprep ({dir(fullfile (folder, "*.m")).name}, '\.m$', "");
    return;
  endif

  warning ("off", "Octave:gnuplot-graphics", "local");
  confirm_recursive_rmdir (false, "local");
  before = get (0, "children");
  visible = get (0, "defaultfigurevisible");
  scratch = tempname ();
  mkdir (scratch);
  home = cd (scratch);
  unwind_protect
    set (0, "defaultfigurevisible", "off");
    output = evalc ("v = variables (fullfile (folder, [name, '.m']));");
    v.written = cellfun (@fileread, glob ("docs/*"), "UniformOutput", false);
  unwind_protect_cleanup
    opened = setdiff (get (0, "children"), before);
    figures = numel (opened);
    delete (opened);
    set (0, "defaultfigurevisible", visible);
    cd (home);
    rmdir (scratch, "s");
  end_unwind_protect

endfunction

function found = variables (script)

  source (script);
  for name = who ()'
    found.(name{1}) = eval (name{1});
  endfor

endfunction
