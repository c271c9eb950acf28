## The first argument of a gateway.  Like Octave's own arrays, an mparray shows
## no progress.

function call = call_of (name, bits)
  call = struct ("name", name, "bits", bits, "progress", Inf);
endfunction
