## z = drawable (call, z, what)
##
## The doubles Z as Octave's axes can take them, whose limits overflow near both
## ends of the range of doubles.  Tiny parts become 0, and huge ones are refused
## in the name of WHAT.

function z = drawable (call, z, what)

  [least, most] = deal (1e-280, 1e300);
  if (any (abs (z(:)) > most))
    too_large (call, "%s has values over %g, which cannot be drawn; scale it",
               what, most);
  endif
  flush = @(x) x .* (abs (x) >= least);
  z = flush (real (z)) + 1i * flush (imag (z));

endfunction
