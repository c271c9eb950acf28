## __matrixless_test_mixed_calls__ (count)
##
## Makes COUNT small calls over all the routes.  A quarter of them must fail.

function __matrixless_test_mixed_calls__ (count)

  [vc, vr] = deal ([0, 7, -1, 1], [0, 9, -2, 2, -1]);
  good = {@() toepeig(1e12, vc, vr, 5e11, "Precision", 1000)
          @() toepeig(3000, [6, -4, 1])
          @() toepeig(20, [2, -1, -1], "Precision", 200)
          @() toepeig(20, [1, -1], [1, 1, 1, 1], "Precision", 200)
          @() toepeig(8, sin ((1:8) .^ 2), sin ((1:8) .^ 3))
          @() toepeig(100, {"2", "-1/3"}, "Precision", 4000)
          @() spectralfunction(vc, vr, 1:3, "Precision", 500)
          @() perfectgrid(10, vc, vr)
          @() limitspectrum([0, 1], [0, 0, 1])
          @() computeghattilde(computeC (10, 2, vc, vr, "Precision", 200)(1, :))
          @() interpeig(mparray (cos ((1:3)' * (1:20)), 2000), 100)
          @() cellstr(sqrt (mparray (1:100, 4000)))};
  bad = {@() computeC(10, 2, [1, -1], [1, 1, 1, 1], "Precision", 200)
         @() spectralfunction([0, 1], [0, 0, 1], 1)
         @() toepeig(10, [repmat({"1e400"}, 1, 9), {"1,5"}], "Precision", 4000)
         @() toepeig(1e12, vc, vr)};
  calls = [good; bad];
  for k = mod (0:count-1, numel (calls)) + 1
    try
      calls{k} ();
      failed = false;
    catch failure;
      failed = true;
      assert (k > numel (good) && strncmp (failure.identifier, "matrixless:", 11), ...
              "%s", failure.message);
    end_try_catch
    assert (failed, k > numel (good));
  endfor

endfunction
