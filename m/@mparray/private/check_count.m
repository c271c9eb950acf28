## Refuse a call of NAME with COUNT arguments, unless that is from LEAST to
## MOST.

function check_count (name, count, least, most)

  if (count < least || count > most)
    invalid (name, 'wrong number of arguments; see "help @mparray/%s"', name);
  endif

endfunction
