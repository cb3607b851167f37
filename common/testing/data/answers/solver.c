/* Finite differences for the problem of README.md, written out in the shapes that C programs use. */
#include <math.h>
#include <stdio.h>

enum { n = 7 };
static double x[n + 2], u[n + 2];

static void solve(void) {
    const double h = 1.0 / (n + 1);
    double d[n + 2], r[n + 2];
    for (int i = 0; i <= n + 1; ++i) {
        x[i] = i * h;
        d[i] = 2 + 2 * h * h;
        r[i] = h * h * 10 * exp(x[i]);
    }
    u[0] = 0.5;
    u[n + 1] = -1;
    r[1] += u[0];
    for (int i = 2; i <= n; ++i) {
        d[i] -= 1 / d[i - 1];
        r[i] += r[i - 1] / d[i - 1];
    }
    for (int i = n; i >= 1; --i) u[i] = (r[i] + u[i + 1]) / d[i];
}

/* A header, then one fprintf for each node i from `first` to `last`. */
#define WRITE(name, header, first, last, ...)                                            \
    do {                                                                                 \
        FILE* file = fopen(name, "wb");                                                  \
        const int step = (first) < (last) ? 1 : -1;                                      \
        fputs(header, file);                                                             \
        for (int i = (first); i != (last) + step; i += step) fprintf(file, __VA_ARGS__); \
        fclose(file);                                                                    \
    } while (0)

int main(void) {
    solve();
    WRITE("right/c_columns.txt", "", 0, n + 1, "%f %f\n", x[i], u[i]);
    WRITE("right/c_index_tabs.txt", "i\tx\tu\n", 0, n + 1, "%d\t%g\t%.15g\n", i, x[i], u[i]);
    WRITE("right/c_title_crlf.txt", "Lab 1, n = 7\r\n\r\n", 0, n + 1, "%12.5e %20.12e\r\n", x[i], u[i]);
    WRITE("right/c_values.txt", "", 0, n + 1, "%.17g\n", u[i]);
    WRITE("right/c_interior.txt", "", 1, n, "%g %.12f\n", x[i], u[i]);
    WRITE("right/c_interior_values.txt", "", 1, n, "%.12f\n", u[i]);
    WRITE("right/c_right_to_left.txt", "", n + 1, 0, "%g %.12f\n", x[i], u[i]);
    WRITE("right/c_further_columns.txt", "# x u f\n", 0, n + 1, "%g %.12f %f\n", x[i], u[i], 10 * exp(x[i]));
    WRITE("unreadable/c_nan.txt", "", 0, n + 1, "%f %f\n", x[i], i < 3 ? u[i] : sqrt(-1 - x[i]));
    return 0;
}
