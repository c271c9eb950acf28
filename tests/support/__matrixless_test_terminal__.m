## terminal = __matrixless_test_terminal__ (code)
##
## Another Octave on a pseudo-terminal, at its prompt or, with CODE, running that
## as a script.  It ends with TERMINAL, whose fields are functions:
##
##   text = terminal.read (pattern)
##     What appears on the screen, up to PATTERN.
##   text = terminal.run (line)
##     Types LINE, and reads up to the next prompt.
##   [seconds, text] = terminal.interrupt (line, when)
##     Types LINE, then Ctrl-C after WHEN, a number of seconds or a pattern.
##     SECONDS is the time from there to the prompt.

function terminal = __matrixless_test_terminal__ (varargin)

  ## Each process dies with its parent, so a call that ignores Ctrl-C is not left
  ## running.  Line editing would pause at parentheses, to show their matches.
  tied = {"setpriv", "--pdeathsig", "KILL"};
  command = strjoin ([{"exec"}, tied, {__matrixless_test_command__(varargin{:}), ...
                                       "--no-line-editing"}]);
  [keys, screen, pid] = popen2 ("env", [{"TERM=dumb", "SHELL=/bin/sh"}, tied, ...
                                        {"script", "-qfc", command, "/dev/null"}]);
  terminal.read = @(pattern) read_until (screen, pattern);
  terminal.run = @(line) run_line (keys, screen, line);
  terminal.interrupt = @(line, when) interrupt (keys, screen, line, when);
  terminal.owner = onCleanup (@() hang_up (keys, screen, pid));
  if (nargin == 0)
    read_prompt (screen);
  endif

endfunction

function press (keys, text)
  fputs (keys, text);
  fflush (keys);
endfunction

function text = read_until (screen, pattern)
  hang_guard = 30;
  text = "";
  started = tic ();
  while (isempty (regexp (text, pattern, "once")))
    assert (toc (started) < hang_guard, "no %s on the terminal, after: %s", ...
            pattern, text(max (1, end - 300):end));
    pause (0.002);
    fclear (screen);
    text = [text, fread(screen, Inf, "*char")'];
  endwhile
endfunction

function text = read_prompt (screen)
  text = read_until (screen, 'octave:\d+> $');
endfunction

function text = run_line (keys, screen, line)
  press (keys, [line, "\n"]);
  text = read_prompt (screen);
endfunction

## The markers are spelt so that the echo of the typed line does not show them.
function [seconds, text] = interrupt (keys, screen, line, when)
  press (keys, ["disp (upper ('begun')); ", line, " disp (upper ('ended'));\n"]);
  text = read_until (screen, "BEGUN");
  if (ischar (when))
    text = [text, read_until(screen, when)];
  else
    pause (when);
  endif
  press (keys, "\003");
  pressed = tic ();
  text = [text, read_prompt(screen)];
  seconds = toc (pressed);
  assert (isempty (regexp (text, "ENDED|error", "once")), ...
          "Ctrl-C did not find the call at work: %s", text);
endfunction

function hang_up (keys, screen, pid)
  kill (pid, SIG ().KILL);
  waitpid (pid);
  fclose (keys);
  fclose (screen);
endfunction
