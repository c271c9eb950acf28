## tf = at_prompt (call)
##
## Whether somebody is at Octave's prompt.  Octave has no function that says
## so; this follows the rule by which it decides to show a prompt.

function tf = at_prompt (call)

  started = cmdline_options ();
  batch = ! (isempty (started.code_to_eval)
             && isempty (started.remaining_args));
  tf = ((! batch || started.persist)
        && (isguirunning () || started.forced_interactive
            || __matrixless_input__ (call, "terminal")));

endfunction
