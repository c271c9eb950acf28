## [vc, vr] = check_coefficients (call, vc, vr, n = Inf, keep_sparse = false)
##
## The first column and row, in any form that users give them, as gateways take
## them (see check_vector).  N is the largest order that they will serve.  This
## warns if they disagree on the diagonal.

function [vc, vr] = check_coefficients (call, vc, vr, n = Inf,
                                        keep_sparse = false)

  vc = check_vector (call, vc, "VC", n, keep_sparse);
  vr = check_vector (call, vr, "VR", n, keep_sparse);
  if (isnumeric (vc) && isnumeric (vr))
    agree = vc(1) == vr(1);
  else
    agree = strcmp (diagonal (call, vc, "VC"), diagonal (call, vr, "VR"));
  endif
  if (! agree)
    ## toepeig (N, C, J) looks like a call with indices, and is none.
    hint = merge (strcmp (call.name, "toepeig"),
                  ", or for indices call toepeig (N, C, [], J)", "");
    warning ("matrixless:diagonalConflict",
             ["%s: VC(1) and VR(1) differ, and the column wins; start ", ...
              "both with the diagonal entry%s"], call.name, hint);
  endif

endfunction

## The first entry as text that depends on its value alone.
function text = diagonal (call, v, name)

  if (isstruct (v))
    v = struct (mparray (v)(1));
  elseif (iscell (v))
    v = v(1);
  else
    v = full (v(1));
  endif
  text = __matrixless_input__ (call, "exact", v, name){1};

endfunction
