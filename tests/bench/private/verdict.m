## text = verdict (met)
##
## The cell that says whether a target is met.

function text = verdict (met)

  text = merge (met, "yes", "**no**");

endfunction
