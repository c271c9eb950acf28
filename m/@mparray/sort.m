## -*- texinfo -*-
## @deftypefn  {} {[@var{y}, @var{index}] =} sort (@var{x})
## @deftypefnx {} {[@var{y}, @var{index}] =} sort (@var{x}, @var{dim})
## @deftypefnx {} {[@var{y}, @var{index}] =} sort (@dots{}, @var{mode})
## Sort along dimension @var{dim}, keeping the order of equal elements.
## @var{mode} is @qcode{"ascend"} or @qcode{"descend"}.  Complex arrays are
## ordered by modulus and then argument, and NaN counts as the largest.
## @seealso{mparray}
## @end deftypefn

function [y, index] = sort (x, varargin)

  is_mode = cellfun ("isclass", varargin, "char");
  mode = [varargin(is_mode), {"ascend"}]{1};
  if (nnz (is_mode) > 1 || ! isrow (mode)
      || ! any (strcmpi (mode, {"ascend", "descend"})))
    invalid ("sort", 'MODE must be "ascend" or "descend"');
  endif
  [y, index] = along ("sort", lower (mode), x, ...
                      dimension ("sort", x, varargin(! is_mode)));

endfunction
