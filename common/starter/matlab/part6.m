function y = stair(x)
% A coefficient with a jump, to try your functions on.
y = 1 + 4*(x >= 1.05);
end

function matrix = frozen_matrix(left, right, alpha, c)
% The 2 by 2 stiffness plus mass for -(alpha u')' + c u, with the functions alpha and c taken at the element's middle.
%: todo('frozen_matrix', left, right, alpha, c);
%: matrix = zeros(2);
h = right - left;
matrix = alpha(left + h/2)/h*[1 -1; -1 1] + c(left + h/2)*h/6*[2 1; 1 2];
%: end
end

function factors = flux_factors(alpha, a, b)
% The two factors for impose_flux: what integration by parts now leaves beside u' at a, and at b.
%: todo('flux_factors', alpha, a, b);
%: factors = [0, 0];
factors = [-alpha(a), alpha(b)];
%: end
end

function matrix = integrated_matrix(left, right, alpha, c, jumps)
% The matrix of frozen_matrix, but integrated by gauss_rule(). No rule can follow a jump, so split the element at each
% of the jumps that lies inside it. They are a column, in increasing order. The hats stay those of the whole element.
matrix = zeros(2);
%: todo('integrated_matrix', left, right, alpha, c, jumps);
h = right - left;
rule = gauss_rule();
cuts = [left; jumps(left < jumps & jumps < right); right];
for k = 1:numel(cuts) - 1
    x = cuts(k) + rule.t*(cuts(k + 1) - cuts(k));
    weight = rule.weight*(cuts(k + 1) - cuts(k));
    hats = [right - x, x - left]/h;
    matrix = matrix + sum(weight.*alpha(x))/h^2*[1 -1; -1 1] + hats'*diag(weight.*c(x))*hats;
end
%: end
end
