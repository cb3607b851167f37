% Linear elements (trapezoid load, consistent mass) for the problem of README.md, saved as Octave and Matlab do.
n = 7;
h = 1/(n + 1);
x = linspace(0, 1, n + 2)';
e = ones(n + 2, 1);
A = full(spdiags([-e 2*e -e]/h + 2*h/6*[e 4*e e], -1:1, n + 2, n + 2));
F = h*10*exp(x);
A([1 end], :) = 0;
A(1, 1) = A(end, end) = 1;
F([1 end]) = [0.5 -1];
u = A\F;
xu = [x u];
rows = xu';

save_header_format_string('# Created by Octave');  % the default holds the date and the machine's name
save('right/octave_save_matrix.txt', 'xu');
save('right/octave_save_variables.txt', 'x', 'u');
save('-ascii', 'right/octave_ascii.txt', 'xu');
save('-ascii', '-double', 'right/octave_ascii_rows.txt', 'rows');
save('-ascii', '-double', 'right/octave_ascii_variables.txt', 'x', 'u');
csvwrite('right/octave_csvwrite.csv', xu);

save('-v4', 'right/octave_v4.mat', 'x', 'u');
save('-v6', 'right/octave_v6.mat', 'xu', 'n');
save('-binary', 'unreadable/octave_binary.dat', 'x', 'u');
small = [4 -1 0; -2 5 -3; 0 -6 7];
K = sparse(small);
save('matrices/octave_sparse.txt', 'K');
save('-v7', 'matrices/octave_sparse.mat', 'K', 'x');
save('matrices/octave_dense.txt', 'small', 'x');
file = fopen('matrices/octave_display.txt', 'w');  % as Matlab shows it in a narrow window
fprintf(file, 'A =\n\n   1.0e+01 *\n\n  Columns 1 through 2\n\n%s\n  Column 3\n\n%s', ...
        sprintf('%10.4f%10.4f\n', small(:, 1:2)'/10), sprintf('%10.4f\n', small(:, 3)/10));
fclose(file);

clear small K file
x = 0:h:1;  % a range, which is saved as three numbers
u_exact = single(sin(x));
f = @(t) h*exp(t);
notes = {'P1', [1 2 3]};
options.tolerance = [1e-3 1e-6];
I = eye(3);
save('right/octave_workspace.txt');
clear f
save('-v7', 'right/octave_workspace.mat');

format long
file = fopen('right/octave_display.txt', 'w');
fputs(file, evalc('u'));
fclose(file);
