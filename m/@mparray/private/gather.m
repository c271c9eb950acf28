## The mparray of the elements at PLACES in the stored FORMS, with zeros where
## PLACES is 0.

function y = gather (name, bits, places, forms)
  y = mparray (convert (name, bits, "gather", places, forms{:}));
endfunction
