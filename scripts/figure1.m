% The experiment behind Figure 1 of Soch (2015), in plain MATLAB. It needs no
% toolbox and also runs in Octave.
%
% It writes figure1_matlab.csv into the current folder, with every digit.
% Where there are graphics, it then draws the figure as figure1_matlab.png.
%
%     octave-cli --no-history scripts/figure1.m
%     erf-audit check figure1_matlab.csv
%
% Each term comes straight from eq. 30, with powers and a double factorial,
% and not from the recurrence that erf-audit uses.

x = (-500:500)' / 200;
terms = 2:2:20;

% normcdf belongs to a toolbox; this is its definition through erfc.
normal_cdf = @(z) erfc(-z / sqrt(2)) / 2;
exact = erf(x);
via_cdf = 2 * normal_cdf(sqrt(2) * x) - 1;

series = zeros(numel(x), numel(terms));
nonzero = x ~= 0;
fprintf(' n  largest relative error\n');
for column = 1:numel(terms)
    total = zeros(size(x));
    for i = 1:terms(column)
        total = total + 2^(i - 1) * x.^(2 * i - 1) / prod(1:2:(2 * i - 1));
    end
    series(:, column) = 2 / sqrt(pi) * exp(-x.^2) .* total;
    worst = max(abs(series(nonzero, column) ./ exact(nonzero) - 1));
    fprintf('%2d  %.10e\n', terms(column), worst);
end
fprintf('erf and eq. 29 differ by up to %.2e\n', max(abs(exact - via_cdf)));

name = 'figure1_matlab.csv';
[file, message] = fopen(name, 'w');
if file < 0
    error('Cannot write %s: %s', name, message);
end
values = [x, exact, via_cdf, series];
fprintf(file, 'x,erf,erf_via_cdf%s\n', sprintf(',series_%d', terms));
fprintf(file, [repmat('%.17g,', 1, size(values, 2) - 1), '%.17g\n'], values');
if fclose(file) ~= 0
    error('Cannot finish writing %s', name);
end
fprintf('Wrote %s\n', fullfile(pwd, name));

% The caption of the paper's Figure 1 gives the three colours. The curves
% coincide, so each is narrower than the one beneath it.
pens = {{'Color', [1, 0, 0], 'LineWidth', 3}, ...
        {'Color', [0, 0, 1], 'LineWidth', 2, 'LineStyle', '--'}, ...
        {'Color', [0, 0.7, 0], 'LineWidth', 1}};
names = {'erf', 'erf via the CDF', 'series, n terms'};
picture = 'figure1_matlab.png';
try
    window = figure('Visible', 'off');
    for column = 1:numel(terms)
        % Two rows of five panels, in shares of the figure.
        left = 0.07 + 0.186 * mod(column - 1, 5);
        bottom = 0.55 - 0.44 * floor((column - 1) / 5);
        axes('Position', [left, bottom, 0.155, 0.3]);
        curves = [exact, via_cdf, series(:, column)];
        for k = 1:3
            line(x, curves(:, k), pens{k}{:});
        end
        box('on');
        axis([-2.5, 2.5, -1.1, 1.1]);
        set(gca, 'XTick', -2:2, 'YTick', -1:1, 'FontSize', 9);
        title(sprintf('n = %d', terms(column)));
        if column > 5
            xlabel('x');
        end
        if mod(column, 5) == 1
            ylabel('erf(x)');
        end
    end
    % One legend above all the panels, where it covers no curve.
    axes('Position', [0.25, 0.93, 0.55, 0.05], 'XLim', [1, 4], 'YLim', [-1, 1], 'Visible', 'off');
    for k = 1:3
        line([k, k + 0.3], [0, 0], pens{k}{:});
        text(k + 0.35, 0, names{k}, 'FontSize', 10);
    end
    set(window, 'PaperUnits', 'inches', 'PaperPosition', [0, 0, 12, 5.5]);
    print(window, picture, '-dpng', '-r150');
    fprintf('Wrote %s\n', fullfile(pwd, picture));
    % MATLAB's desktop shows the figure too.
    if usejava('desktop')
        set(window, 'Visible', 'on');
    end
catch failure
    fprintf('No figure was drawn: %s\n', failure.message);
end
