## [ax, args] = split_axes (args)
##
## Take a leading axes handle off the arguments of a plot.  AX is [] if there is
## none.  No figure is opened, so that bad arguments leave none behind.

function [ax, args] = split_axes (args)

  ax = [];
  if (! isempty (args) && isa (args{1}, "double") && isscalar (args{1})
      && isreal (args{1}) && ! issparse (args{1}) && isaxes (args{1}))
    ax = args{1};
    args(1) = [];
  endif

endfunction
