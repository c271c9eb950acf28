## yes = __matrixless_test_has_terminal__ ()
##
## Whether util-linux's script, which makes a pseudo-terminal, and its setpriv are
## installed.

function yes = __matrixless_test_has_terminal__ ()

  [~, banner] = system ("setpriv --pdeathsig KILL script --version </dev/null 2>&1");
  yes = any (strfind (banner, "util-linux"));

endfunction
