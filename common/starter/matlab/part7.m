function matrix = layer_matrix(left, right, epsilon, c)
% The 2 by 2 stiffness plus mass for -epsilon u'' + c u, where both are constants.
%: todo('layer_matrix', left, right, epsilon, c);
%: matrix = zeros(2);
h = right - left;
matrix = epsilon/h*[1 -1; -1 1] + c*h/6*[2 1; 1 2];
%: end
end

function x = shishkin_mesh(s, n)
% A column of n + 2 vertices on (0, 1), for layers of the width s. A quarter of the elements go into each layer, which
% ends at t = min(1/4, 2 s ln(n + 1)). 4 divides n + 1.
x = uniform_mesh(0, 1, n);
%: todo('shishkin_mesh', s);
t = min(1/4, 2*s*log(n + 1));
x = interp1([0, 1/4, 3/4, 1], [0, t, 1 - t, 1], x);
%: end
end

function x = bakhvalov_mesh(s, n)
% A column of n + 2 vertices on (0, 1). Each element holds an equal share of the integral of max(1, exp(-d/(2 s))/s),
% where d is the distance to the nearer end.
x = uniform_mesh(0, 1, n);
%: todo('bakhvalov_mesh', s);
d0 = min(1/2, 2*s*log(1/s));
m0 = 2*(1 - exp(-d0/(2*s)));
for i = 2:floor(n/2) + 1
    m = 2*x(i)*(m0 + 1/2 - d0);
    if m < m0
        x(i) = -2*s*log(1 - m/2);
    else
        x(i) = d0 + m - m0;
    end
    x(n + 3 - i) = 1 - x(i);
end
%: end
end

function x = own_mesh(s, n)
% A column of n + 2 vertices on (0, 1), of your own design, for the task that asks for one. s is the width of a layer.
% Where does that task's solution bend, and where not?
x = uniform_mesh(0, 1, n);
%: todo('own_mesh', s);
x(2:n) = -2*s*log(1 - (1:n - 1)/n);  % all in the one layer, at 0
x(n + 1) = 2*x(n);
%: end
end
