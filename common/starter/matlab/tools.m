function x = uniform_mesh(a, b, n)
% The vertices x(1) = a, ..., x(n + 2) = b, as a column.
x = linspace(a, b, n + 2)';
end

function value = lab_state(name, value)
% What a run remembers: the lab, the first unwritten function that was called, and the panels to draw.
persistent state
if nargin == 2
    state.(name) = value;
elseif isfield(state, name)
    value = state.(name);
else
    value = '';
end
end

function begin_lab(name)
% Starts the log of what is written so far, which check reads.
lab_state('lab', name);
lab_state('missing', '');
lab_state('panels', {});
fclose(fopen([name '_steps.txt'], 'w'));
end

function note(text)
% One line, on the screen and in the log.
disp(text);
file = fopen([lab_state('lab') '_steps.txt'], 'a');
fprintf(file, '%s\n', text);
fclose(file);
end

function todo(name, varargin)
% Marks a function as not written yet.
if is_ready()
    lab_state('missing', name);
end
end

function ready = is_ready()
% False once a function was called that is not written yet.
ready = isempty(lab_state('missing'));
end

function value = parameter(name)
% A number of your sheet, from parameters.txt.
words = strsplit(strtrim(fileread('parameters.txt')));
at = 2*find(strcmp(words(1:2:end - 1), name), 1);
if isempty(at) || any(words{at} == ',') || isnan(str2double(words{at}))
    error('parameters.txt, in the current folder, needs a line with %s and a number', name);
end
value = str2double(words{at});
end

function value = choose(test, yes, no)
% yes where the test holds, and no elsewhere.
value = no + zeros(size(test + yes));
yes = yes + zeros(size(value));
test = (test + zeros(size(value))) ~= 0;
value(test) = yes(test);
end

function sys = empty_system(count, reach)
% A u = F, with a row for every node. Row i of A is zero outside the columns i - reach to i + reach.
sys = struct('A', sparse(count, count), 'F', zeros(count, 1), 'count', count, 'reach', reach);
end

function require_band(sys)
% Matlab lets an array grow, so a wrong index would go unseen.
[i, j] = find(sys.A);
k = find(abs(i - j) > sys.reach | max(i, j) > sys.count, 1);
if ~isempty(k)
    reason = sprintf('the entry (%d, %d) lies outside the band: rows run from 1 to %d, and row i from column i - %d to i + %d', ...
                     i(k), j(k), sys.count, sys.reach, sys.reach);
elseif ~isequal(size(sys.F), [sys.count 1])
    reason = sprintf('F has become %d by %d, and should be a column of %d', size(sys.F), sys.count);
else
    return
end
note(['stopped ' reason]);
error('%s', reason);
end

function y = parabola(x)
% A function to try yours on.
y = x.^2;
end

function y = parabola_slope(x)
% Its derivative.
y = 2*x;
end

function sys = system_of(numbers)
% From the rows of A, each with its F at the end.
sys = empty_system(size(numbers, 1), 1 + (numbers(3, 1) ~= 0));
sys.A = sparse(numbers(:, 1:end - 1));
sys.F = numbers(:, end);
end

function try_step(name, result, expected, tolerance)
% Says whether one function gives what it should. A vector is shown as a row.
if nargin < 4
    tolerance = 1e-9;
end
if isstruct(result)
    require_band(result);
    result = [result.A, result.F];
elseif iscolumn(result)
    result = result.';
end
result = full(result) + 0;
if ~is_ready()
    note(['todo    ' lab_state('missing')]);
elseif isequal(size(result), size(expected)) && all(abs(result(:) - expected(:)) <= tolerance*(1 + abs(expected(:))))
    note(['right   ' name]);
else
    note(['wrong   ' name ' gives ' mat2str(result, 6) ', and should give ' mat2str(expected, 6)]);
end
lab_state('missing', '');
end

function write_rows(name, numbers, heading)
% With all their digits.
file = fopen(name, 'w');
fprintf(file, '%s', heading);
if ~isreal(numbers)
    numbers(imag(numbers) ~= 0) = NaN;  % as from the root of a negative pivot
end
fprintf(file, [repmat('%.17g ', 1, size(numbers, 2)) '\n'], full(real(numbers)).');
fclose(file);
end

function end_task(name)
% Says whether the file holds an answer.
if is_ready()
    note(['wrote   ' name]);
else
    note(['waiting ' name ' has zeros until you write ' lab_state('missing')]);
end
lab_state('missing', '');
end

function save_solution(name, x, u, sys)
% Writes x and u, and beside them the system, from which check can tell which step is wrong.
if ~is_ready()
    u = zeros(size(x));
end
[~, stem, ending] = fileparts(name);
[i, j] = find(spones(sys.A) + speye(sys.count));
write_rows(name, [x(:), u(:)], '');
write_rows([stem '_matrix' ending], [i, j, full(sys.A(sub2ind(size(sys.A), i, j)))], '');
write_rows([stem '_vector' ending], sys.F, '');
lab_state('panels', [lab_state('panels'); {name, [x(:), real(u(:))], {}}]);
end_task(name);
end

function save_table(name, results, headings)
% headings has a word for each column.
if ~is_ready()
    results(:, 2:end) = 0;
end
write_rows(name, results, sprintf('# %s\n', headings));
if all(results(:) > 0) && size(results, 1) > 1
    lab_state('panels', [lab_state('panels'); {name, results, strsplit(headings)}]);
end
end_task(name);
end

function draw_panels(image)
% In a window too, if there is a display.
panels = lab_state('panels');
height = ceil(size(panels, 1)/3);
window = figure('Visible', 'off', 'PaperUnits', 'inches', 'PaperPosition', [0 0 15 4.2*height]);
for k = 1:size(panels, 1)
    [name, numbers, headings] = panels{k, :};
    subplot(height, 3, k);
    if isempty(headings)
        plot(numbers(:, 1), numbers(:, 2), '.-');
        xlabel('x');
        ylabel('u');
    else
        loglog(numbers(:, 1), numbers(:, 2:end), '.-');
        xlabel(headings{1}, 'Interpreter', 'none');
        legend(strrep(headings(2:end), '_', ' '));
    end
    title(name, 'Interpreter', 'none');
    grid on
end
if exist('OCTAVE_VERSION', 'builtin') && strcmp(graphics_toolkit(), 'gnuplot')
    print(window, image, '-dpngcairo', '-r100', '-F:10');  % this needs no Ghostscript
else
    print(window, image, '-dpng', '-r100');
end
if usejava('desktop') || (exist('OCTAVE_VERSION', 'builtin') && isguirunning())
    set(window, 'Visible', 'on');
else
    close(window);
end
end

function end_lab()
% Draws all that was saved. The files do not depend on that.
image = [lab_state('lab') '.png'];
warnings = warning('off', 'all');
try
    draw_panels(image);
    note(['done    the figure is ' image]);
catch failure
    note(['done    with no figure: ' strtok(failure.message, newline)]);
end
warning(warnings);
end
