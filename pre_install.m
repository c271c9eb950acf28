## Called by pkg install in the unpacked package.  Lays out the folders that pkg
## expects: src/ to compile, inst/ and doc/ to copy.

function pre_install (~)

  for stale = {"src", "inst", "doc"}
    if (isfolder (stale{1}))
      confirm_recursive_rmdir (false, "local");
      rmdir (stale{1}, "s");
    endif
  endfor

  copy_tree ("mex", "src", {"*.c", "*.h", "*.mk", "Makefile"});
  copy_tree ("m", "inst", {"*.m"});
  copy_tree ("examples", "inst/examples", {"*"});
  copy_tree ("docs", "doc", {"*"});
  copy_tree ("tests", "inst/tests", {"*-tst"});
  copy_tree ("tests/support", "inst/tests/support", {"*"});
  copy_tree ("tests/data", "inst/tests/data", {"*"});

  ## pkg test finds the tests by itself, but not the functions that they call.
  support = 'fullfile (fileparts (mfilename ("fullpath")), "tests", "support")';
  write_line ("inst/PKG_ADD", ["addpath (", support, ");"]);
  write_line ("inst/PKG_DEL", ["rmpath (", support, ");"]);

endfunction

## Copies the files under FROM whose names match one of the PATTERNS.
function copy_tree (from, to, patterns)

  files = glob (strcat ([from, "/"], patterns));
  files(isfolder (files)) = [];
  if (! isempty (files))
    [~] = mkdir (to);
    copyfile (files, to);
  endif
  for folder = glob ([from, "/*/"])'
    name = folder{1}(numel (from)+2:end-1);
    copy_tree ([from, "/", name], [to, "/", name], patterns);
  endfor

endfunction

function write_line (file, line)

  fid = fopen (file, "w");
  fprintf (fid, "%s\n", line);
  fclose (fid);

endfunction
