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

format long
file = fopen('right/octave_display.txt', 'w');
fputs(file, evalc('u'));
fclose(file);
