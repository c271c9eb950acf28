## bytes = __matrixless_test_resident__ (field)
##
## This process's resident memory on Linux, or another FIELD of its status, such
## as "VmHWM" for the peak.

function bytes = __matrixless_test_resident__ (field = "VmRSS")

  kib = regexp (fileread ("/proc/self/status"), [field, ':\s*(\d+)'], "tokens", "once");
  bytes = 1024 * str2double (kib{1});

endfunction
