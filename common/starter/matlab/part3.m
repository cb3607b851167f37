function system = impose_value(system, node, value)
% u = value at an end node. Move that known term of each other row into its F. Then make the node's own row say so.
%: todo('impose_value', node, value);
system.F = system.F - full(system.A(:, node))*value;
system = fix_to_zero(system, node);
system.F(node) = value;
%: end
end

function system = impose_flux(system, node, factor, p, q, g)
% p u + q u' = g at an end node. Integration by parts leaves factor*u' on the right of that node's equation, where the
% factor is -1 at a and 1 at b. Put u' = (g - p u)/q into it.
%: todo('impose_flux', node, factor, p, q, g);
system.F(node) = system.F(node) + factor*g/q;
system.A(node, node) = system.A(node, node) + factor*p/q;
%: end
end

function system = one_sided_ends(system, x)
% Finite differences, in place of half_cells: the first and the last row say (u at the end - u beside it)/h = 0.
%: todo('one_sided_ends', x);
h = x(2) - x(1);
system.A(1, 1:2) = [1, -1]/h;
system.A(end, end - 1:end) = [-1, 1]/h;
%: end
end
