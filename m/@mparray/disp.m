## -*- texinfo -*-
## @deftypefn  {} {} disp (@var{x})
## @deftypefnx {} {@var{s} =} disp (@var{x})
## Show @var{x}, or return that text, with the digits that its precision vouches
## for.  @code{cellstr} gives the two or three more that fix every bit.
## @seealso{mparray}
## @end deftypefn

function s = disp (x, varargin)

  check_count ("disp", nargin, 1, 1);
  c = to_text ("disp", x, []);
  if (isempty (c))
    text = sprintf ("[](%s)\n", size_text (x));
  elseif (isscalar (c))
    text = [c{1} "\n"];
  elseif (ismatrix (c))
    text = layout (c);
  else
    pages = cell (1, prod (size (c)(3:end)));
    for k = 1:numel (pages)
      [place{1:ndims (c) - 2}] = ind2sub (size (c)(3:end), k);
      pages{k} = sprintf ("ans(:,:%s) =\n\n%s", sprintf (",%d", place{:}), ...
                          layout (c(:,:,k)));
    endfor
    text = strjoin (pages, "\n");
  endif

  if (nargout > 0)
    s = text;
  else
    puts (text);
  endif

endfunction
