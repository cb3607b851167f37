function rule = gauss_rule()
% The integral of g over an element is h*sum(rule.weight.*g(left + rule.t*h)). This rule is exact for polynomials up
% to degree 9. Both fields are columns.
rule.t = [0.046910077030668004; 0.23076534494715845; 0.5; 0.7692346550528415; 0.953089922969332];
rule.weight = [0.11846344252809454; 0.23931433524968324; 0.28444444444444444; 0.23931433524968324; 0.11846344252809454];
end

function sys = fix_or_free(sys, node, is_fixed)
% An end has u = 0 if it is fixed, and otherwise u' = 0. Do to its row what the weak form asks for in each case.
%: todo('fix_or_free', node, is_fixed);
if is_fixed
    sys = fix_to_zero(sys, node);
end
%: end
end

function sys = half_cells(sys, x, c, f)
% Finite differences: set the first and the last row to the balance over half a cell, with no flux through the end.
%: todo('half_cells', x, c, f);
h = x(2) - x(1);
sys.A(1, 1:2) = [1/h + c*h/2, -1/h];
sys.A(end, end - 1:end) = [-1/h, 1/h + c*h/2];
sys.F([1 end]) = h/2*f(x([1 end]));
%: end
end

function largest = nodal_error(x, u, exact)
% The largest |exact - u| at the nodes x.
%: todo('nodal_error', x, u, exact);
%: largest = 0;
largest = max(abs(exact(x) - u));
%: end
end

function largest = max_error(x, u, exact)
% The largest |exact - u_h| anywhere, where u_h is the broken line through the values u at the nodes x. Take 20 equal
% steps through each element. The elements need not be equal.
largest = 0;
%: todo('max_error', x, u, exact);
for t = linspace(0, 1, 21)
    largest = max([largest; abs(exact(x(1:end - 1) + t*diff(x)) - u(1:end - 1) - t*diff(u))]);
end
%: end
end

function total = l2_error(x, u, exact)
% The L2 norm of exact - u_h, by gauss_rule() on each element. u_h is the broken line through the values u at the
% nodes x. The elements need not be equal.
total = 0;
%: todo('l2_error', x, u, exact);
rule = gauss_rule();
for e = 1:numel(x) - 1
    h = x(e + 1) - x(e);
    total = total + h*sum(rule.weight.*(exact(x(e) + rule.t*h) - (1 - rule.t)*u(e) - rule.t*u(e + 1)).^2);
end
total = sqrt(total);
%: end
end

function total = h1_error(x, u, slope)
% The L2 norm of slope - u_h', where slope is the derivative of the exact solution.
total = 0;
%: todo('h1_error', x, u, slope);
rule = gauss_rule();
for e = 1:numel(x) - 1
    h = x(e + 1) - x(e);
    total = total + h*sum(rule.weight.*(slope(x(e) + rule.t*h) - (u(e + 1) - u(e))/h).^2);
end
total = sqrt(total);
%: end
end

function p = observed_order(h1, error1, h2, error2)
% The p for which both errors are C h^p.
%: todo('observed_order', h1, error1, h2, error2);
%: p = 0;
p = log(error1/error2)/log(h1/h2);
%: end
end

function bound = a_priori_bound(x, c, second_derivative, power)
% The a-priori bound: k^power times the L2 norm of u''. The power is 1 for the H1 error, and 2 for the L2 error.
% Your l2_error gives a norm too, if u is all zeros.
%: todo('a_priori_bound', x, c, second_derivative, power);
%: bound = 0;
h = x(2) - x(1);
k = h/pi*sqrt(1 + c*h^2/pi^2);
bound = k^power*l2_error(x, 0*x, second_derivative);
%: end
end
