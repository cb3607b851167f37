function rule = trapezoid_rule()
% In the form of gauss_rule().
rule = struct('t', [0; 1], 'weight', [1; 1]/2);
end

function rule = simpson_rule()
% In the form of gauss_rule().
rule = struct('t', [0; 1/2; 1], 'weight', [1; 4; 1]/6);
end

function F = load_by_rule(left, right, f, rule)
% The integral of f times each of the hats 1 - t and t, as a column. The rule has the columns rule.t and rule.weight.
%: todo('load_by_rule', left, right, f, rule);
%: F = zeros(2, 1);
h = right - left;
F = h*[1 - rule.t, rule.t]'*(rule.weight.*f(left + rule.t*h));
%: end
end

function matrix = matrix_by_rule(left, right, c, rule)
% The stiffness of lab 1, plus the integral of c times each product of two of the hats 1 - t and t.
matrix = element_matrix(left, right, 0);
%: todo('matrix_by_rule', c, rule);
hats = [1 - rule.t, rule.t];
matrix = matrix + (right - left)*c*hats'*diag(rule.weight)*hats;
%: end
end
