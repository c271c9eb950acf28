## [seconds, result] = median_time (work, budget)
##
## The median time of WORK (), repeated for about BUDGET seconds, and its last
## result.  A WORK with two outputs gives its own time as the second, and is
## marked by a cell around it.  It runs at least three times.

function [seconds, result] = median_time (work, budget = 1)

  times = [];
  do
    result = [];
    if (iscell (work))
      [result, times(end+1)] = work{1} ();
    else
      started = tic ();
      result = work ();
      times(end+1) = toc (started);
    endif
  until (numel (times) > 200 || (numel (times) >= 3 && sum (times) > budget))

  seconds = median (times);

endfunction
