function matrix = element_matrix(left, right, c)
% The stiffness plus the mass of the element from left to right, for -u'' + c u = f: a 2 by 2 matrix.
%: todo('element_matrix', left, right, c);
%: matrix = zeros(2);
h = right - left;
matrix = [1 -1; -1 1]/h + c*h/6*[2 1; 1 2];
%: end
end

function F = element_load(left, right, f)
% The two loads of an element by the trapezoid rule, as a column.
%: todo('element_load', left, right, f);
%: F = zeros(2, 1);
F = (right - left)/2*[f(left); f(right)];
%: end
end

function sys = add_element(sys, e, matrix, F)
% Assembly: add the matrix and the loads F of element e, which has the nodes e and e + 1, into sys.A and sys.F.
%: todo('add_element', e, matrix, F);
nodes = [e, e + 1];
sys.A(nodes, nodes) = sys.A(nodes, nodes) + matrix;
sys.F(nodes) = sys.F(nodes) + F(:);
%: end
end

function sys = fix_to_zero(sys, node)
% Make the equation of an end node say u = 0: zeros in its row and its column of sys.A, 1 on the diagonal, and 0
% in sys.F.
%: todo('fix_to_zero', node);
sys.A(node, :) = 0;
sys.A(:, node) = 0;
sys.A(node, node) = 1;
sys.F(node) = 0;
%: end
end

function L = cholesky(A)
% The lower triangular L with A = L*L', without chol. With w = bandwidth(A, 'lower'), row i of L starts in column
% max(i - w, 1), as that of A does.
L = sparse(size(A, 1), size(A, 1));
%: todo('cholesky');
w = bandwidth(A, 'lower');
for i = 1:size(A, 1)
    first = max(i - w, 1);
    for j = first:i - 1
        L(i, j) = (A(i, j) - L(i, first:j - 1)*L(j, first:j - 1)')/L(j, j);
    end
    L(i, i) = sqrt(A(i, i) - sum(L(i, first:i - 1).^2));
end
%: end
end

function u = substitute(L, F)
% Solve L*y = F from the top down, then L'*u = y from the bottom up, without the backslash. u is a column.
u = F;
%: todo('substitute', L);
count = numel(F);
for i = 1:count
    u(i) = (u(i) - L(i, 1:i - 1)*u(1:i - 1, 1))/L(i, i);
end
for i = count:-1:1
    u(i) = (u(i) - L(i + 1:count, i)'*u(i + 1:count, 1))/L(i, i);
end
%: end
end

function sys = differences(sys, x, c, f)
% Finite differences on the uniform mesh x: set the row of each inner node, in sys.A and sys.F, to its equation
% times h.
%: todo('differences', x, c, f);
h = x(2) - x(1);
for i = 2:numel(x) - 1
    sys.A(i, i - 1:i + 1) = [-1/h, 2/h + c*h, -1/h];
    sys.F(i) = h*f(x(i));
end
%: end
end

function sys = add_point_load(sys, x, position, strength)
% Find the element that holds a point load. Each of its nodes gets the strength times its hat function there.
%: todo('add_point_load', x, position, strength);
e = find(x(2:end) >= position, 1);
t = (position - x(e))/(x(e + 1) - x(e));
sys.F(e:e + 1) = sys.F(e:e + 1) + strength*[1 - t; t];
%: end
end

function u = gauss_seidel_sweep(A, F, u)
% One sweep from the first row to the last. Solve each for its own unknown, and use the new value at once.
% u is a column.
%: todo('gauss_seidel_sweep', A, F);
u = tril(A)\(F - triu(A, 1)*u);  % the rows, in turn
%: end
end

function u = jacobi_sweep(A, F, u)
% One sweep as in gauss_seidel_sweep, but every row sees only the old values.
%: todo('jacobi_sweep', A, F);
u = u + (F - A*u)./full(diag(A));
%: end
end

function largest = largest_value(u)
% The largest value of u.
%: todo('largest_value', u);
%: largest = 0;
largest = max(u);
%: end
end

function least = least_gap(lower, upper)
% The smallest value of upper - lower, without the two ends.
%: todo('least_gap', lower, upper);
%: least = 0;
least = min(upper(2:end - 1) - lower(2:end - 1));
%: end
end

function u = solve_directly(sys)
% By your cholesky and your substitute.
require_band(sys);
u = sys.F;
if is_ready()
    u = substitute(cholesky(sys.A), sys.F);
end
u = full(u(:));
end

function [count, u] = count_sweeps(sys, sweep, tolerance)
% Sweeps from u = 0 until no value changes by more than the tolerance.
require_band(sys);
u = zeros(size(sys.F));
change = Inf;
count = 0;
while change > tolerance && count < 50000 && (count > 0 || is_ready())
    old = u;
    u = sweep(sys.A, sys.F, old);
    change = max(abs(u(:) - old(:)));
    count = count + 1;
end
end

function u = solve_iteratively(sys, sweep)
% The error can be n^2 times the last change.
[~, u] = count_sweeps(sys, sweep, 1e-10/numel(sys.F)^2);
end
