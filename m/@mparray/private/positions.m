## Arrays in the shapes of the stored FORMS, that number their elements from
## first to last.  Octave rearranges these as it would the elements, and gather
## follows it.

function places = positions (forms)

  places = forms;
  last = 0;
  for k = 1:numel (forms)
    count = prod (forms{k}.dims);
    places{k} = reshape (last + (1:count), forms{k}.dims);
    last += count;
  endfor

endfunction
