## latency ()
##
## Prints how long Ctrl-C takes on each route, and a refusal under ulimit -v.

function latency ()

  table_line ({"event", "slowest", "within a second"}, "Ctrl-C and refusals");
  terminal = __matrixless_test_terminal__ ();
  for [call, route] = __matrixless_test_long_calls__ ()
    seconds = arrayfun (@(delay) terminal.interrupt (call, delay), [0.2, 0.9, 2.3]);
    print_wait (["Ctrl-C, ", route], max (seconds));
  endfor

  for call = {"toepeig (1e12, vc, vr)", "toepeig (100, vc, vr, 'Precision', 1e12)", ...
              "computeC (1e9, 40, vc, vr)"}
    code = ["[vc, vr] = __matrixless_test_symbol__ ('example4'); tic; try, ", call{1}, ...
            "; catch e, printf ('%s %f', e.identifier, toc); end"];
    [identifier, seconds] = strtok (__matrixless_test_child__ (code, "ulimit -v 4000000;"));
    assert (identifier, "matrixless:tooLarge");
    print_wait (["`", call{1}, "` refused under 4 GB"], str2double (seconds));
  endfor

endfunction

function print_wait (event, seconds)
  table_line ({event, time_text(seconds), verdict(seconds <= 1)});
endfunction
