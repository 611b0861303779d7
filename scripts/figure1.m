% The experiment behind Figure 1 of Soch (2015), in plain MATLAB. It needs no
% toolbox and also runs in Octave.
%
% It writes figure1_matlab.csv into the current folder, with every digit:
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
