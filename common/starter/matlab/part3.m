function sys = impose_value(sys, node, value)
% u = value at an end node. Move that known term of each other row into its F. Then make the node's own row say so.
%: todo('impose_value', node, value);
sys.F = sys.F - full(sys.A(:, node))*value;
sys = fix_to_zero(sys, node);
sys.F(node) = value;
%: end
end

function sys = impose_flux(sys, node, factor, p, q, g)
% p u + q u' = g at an end node. Integration by parts leaves factor*u' on the right of that node's equation, where the
% factor is -1 at a and 1 at b. Put u' = (g - p u)/q into it.
%: todo('impose_flux', node, factor, p, q, g);
sys.F(node) = sys.F(node) + factor*g/q;
sys.A(node, node) = sys.A(node, node) + factor*p/q;
%: end
end

function sys = one_sided_ends(sys, x)
% Finite differences, in place of half_cells: the first and the last row say (u at the end - u beside it)/h = 0.
%: todo('one_sided_ends', x);
h = x(2) - x(1);
sys.A(1, 1:2) = [1, -1]/h;
sys.A(end, end - 1:end) = [-1, 1]/h;
%: end
end
