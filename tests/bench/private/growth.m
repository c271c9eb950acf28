## growth ()
##
## Prints what ten times the order, the precision or the bandwidth costs.

function growth ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  grcar = {[1, -1], [1, 1, 1, 1]};
  decaying = @(p) [2, -1 ./ (1:p) .^ 4];
  random = @(p, power) [1, sin((2:p+1) .^ power)];
  work = {
    "Example 4, all, doubles", "order", 1e6, @(n) toepeig(n, vc, vr)
    "Example 4, all, 256 bits", "order", 300, @(n) toepeig(n, vc, vr, "Precision", 256)
    "`nonmonotone`, all, doubles", "order", 2000, @(n) toepeig(n, [2, -1, -1])
    "`nonmonotone`, one, doubles", "order", 1e5, @(n) toepeig(n, [2, -1, -1], [], 0.7 * n)
    "Grcar, all, doubles", "order", 300, @(n) toepeig(n, grcar{:})
    "Example 4, one, n = 1e12", "bits", 1000, @(b) toepeig(1e12, vc, vr, 3e11, "Precision", b)
    "`computeC (100, 4)`, Example 4", "bits", 256, @(b) computeC(100, 4, vc, vr, "Precision", b)
    "Grcar, all, n = 200", "bits", 128, @(b) toepeig(200, grcar{:}, "Precision", b)
    "monotone symmetric, one, n = 1e6", "bandwidth", 2, @(p) toepeig(1e6, decaying (p), [], 3e5)
    "random, all, n = 200", "bandwidth", 2, @(p) toepeig(200, random (p, 2), random (p, 3))};

  table_line ({"work", "what grows", "from", "time", "at ten times that", "ratio"}, "Growth");
  for row = work'
    [name, what, from, call] = row{:};
    before = median_time (@() call (from), 0.5);
    after = median_time (@() call (10 * from), 0.5);
    table_line ({name, what, num2str(from), time_text(before), time_text(after), ...
                 sprintf("%.1f", after / before)});
  endfor

endfunction
