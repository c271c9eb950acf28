## Index ranges are independent jobs.  This splits one over processes with
## parcellfun, from Octave's parallel package; a cluster's own scheduler can
## hand out the same ranges.

pkg load parallel;

n = 1e12;
vc = [0, 7, -1, 1];
vr = [0, 9, -2, 2, -1];
first = 5e11;
jobs = 4;
each = 25000;

## Only the start of a range travels to each process.
solve = @(start) toepeig (n, vc, vr, start:start+each-1, "Progress", false);
starts = num2cell (first + each * (0:jobs-1));
parts = parcellfun (2, solve, starts, "UniformOutput", false,
                    "VerboseLevel", 0);
lambda = vertcat (parts{:});

printf ("%d eigenvalues of order %g, from %.12f to %.12f\n", numel (lambda), n,
        lambda([1, end]));
