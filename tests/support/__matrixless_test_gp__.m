## text = __matrixless_test_gp__ (name, n, vc, vr)
## found = __matrixless_test_gp__ ()
##
## What PARI/GP prints for NAME (n, vc, vr), with the functions of exact.gp and
## the doubles at their exact values.  Answers are kept in the folder
## $MATRIXLESS_TEST_CACHE, if that is set.  Without arguments, whether PARI/GP
## is installed.

function text = __matrixless_test_gp__ (name, n, vc, vr)

  if (nargin == 0)
    text = ! isempty (file_in_path (getenv ("PATH"), "gp"));
    return;
  endif

  library = fullfile (fileparts (mfilename ("fullpath")), "exact.gp");
  program = sprintf ("%s\n%s(%d, %s, %s);\n", fileread (library), name, n, ...
                     exact (vc), exact (vr));
  cache = getenv ("MATRIXLESS_TEST_CACHE");
  kept = fullfile (cache, hash ("md5", program));
  if (! isempty (cache) && isfile (kept))
    text = fileread (kept);
    return;
  endif

  script = tempname ();
  write_file (script, program);
  [status, text] = system (sprintf (["gp -q -f -D recover=0 -D debugmem=0 ", ...
                                     "-D parisizemax=2G < '%s' 2>&1"], script));
  unlink (script);
  assert (status == 0 && ! any (strfind (text, "***")), "gp failed: %s", text);
  if (! isempty (cache))
    [~] = mkdir (cache);
    write_file (kept, text);
  endif

endfunction

function text = exact (v)
  [fraction, power] = log2 ([real(v(:)), imag(v(:))]'(:)');
  text = sprintf ("%d*2^(%d) + %d*2^(%d)*I,", [fraction * 2^53; power - 53]);
  text = ["[", text(1:end-1), "]"];
endfunction

function write_file (file, text)
  fid = fopen (file, "w");
  fputs (fid, text);
  fclose (fid);
endfunction
