function x = with_midpoints(vertices)
% All nodes of quadratic elements. Element e has the nodes 2e - 1, 2e and 2e + 1.
x = sort([vertices; (vertices(1:end - 1) + vertices(2:end))/2]);
end

function shapes = p2_shapes(t)
% The three shape functions as a row, a fraction t of the way along a quadratic element.
%: todo('p2_shapes', t);
%: shapes = zeros(1, 3);
shapes = [(1 - t).*(1 - 2*t), 4*t.*(1 - t), t.*(2*t - 1)];
%: end
end

function matrix = p2_matrix(left, right, c)
% The stiffness plus the mass of a quadratic element: a 3 by 3 matrix.
%: todo('p2_matrix', left, right, c);
%: matrix = zeros(3);
h = right - left;
matrix = [7 -8 1; -8 16 -8; 1 -8 7]/(3*h) + c*h/30*[4 2 -1; 2 16 2; -1 2 4];
%: end
end

function F = p2_load(left, right, f)
% The three loads by Simpson's rule, as a column.
%: todo('p2_load', left, right, f);
%: F = zeros(3, 1);
F = (right - left)/6*[f(left); 4*f((left + right)/2); f(right)];
%: end
end

function sys = add_p2_element(sys, e, matrix, F)
% Add element e, which has the nodes 2e - 1, 2e and 2e + 1, into sys.A and sys.F.
%: todo('add_p2_element', e, matrix, F);
nodes = 2*e - 1:2*e + 1;
sys.A(nodes, nodes) = sys.A(nodes, nodes) + matrix;
sys.F(nodes) = sys.F(nodes) + F(:);
%: end
end

function sys = add_p2_point_load(sys, x, position, strength)
% Each node of the element that holds a point load gets the strength times its shape function there. x holds all
% nodes, the midpoints too.
%: todo('add_p2_point_load', x, position, strength);
e = find(x(3:2:end) >= position, 1);
nodes = 2*e - 1:2*e + 1;
sys.F(nodes) = sys.F(nodes) + strength*p2_shapes((position - x(2*e - 1))/(x(2*e + 1) - x(2*e - 1)))';
%: end
end

function largest = p2_max_error(x, u, exact)
% As max_error. x holds all nodes, and on each element u_h is the sum of three values times their shape functions.
largest = 0;
%: todo('p2_max_error', x, u, exact);
t = linspace(0, 1, 21)';
for i = 1:2:numel(x) - 2
    largest = max([largest; abs(exact(x(i) + t*(x(i + 2) - x(i))) - p2_shapes(t)*u(i:i + 2))]);
end
%: end
end

function total = p2_l2_error(x, u, exact)
% As l2_error. x holds all nodes, and on each element u_h is the sum of three values times their shape functions.
total = 0;
%: todo('p2_l2_error', x, u, exact);
rule = gauss_rule();
for i = 1:2:numel(x) - 2
    h = x(i + 2) - x(i);
    total = total + h*sum(rule.weight.*(exact(x(i) + rule.t*h) - p2_shapes(rule.t)*u(i:i + 2)).^2);
end
total = sqrt(total);
%: end
end

function total = p2_h1_error(x, u, slope)
% As h1_error. Differentiate the shape functions, and remember that d/dx is d/dt divided by h.
total = 0;
%: todo('p2_h1_error', x, u, slope);
rule = gauss_rule();
slopes = [4*rule.t - 3, 4 - 8*rule.t, 4*rule.t - 1];
for i = 1:2:numel(x) - 2
    h = x(i + 2) - x(i);
    total = total + h*sum(rule.weight.*(slope(x(i) + rule.t*h) - slopes*u(i:i + 2)/h).^2);
end
total = sqrt(total);
%: end
end
