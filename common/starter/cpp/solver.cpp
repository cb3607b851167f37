//: The program that a student grows through the seven labs. `LAB start` cuts it down by the lines that begin with //:
//: "from N" opens a part that is there from lab N on, and "only N" one that is there in lab N alone. "gap N" opens a
//: part that lab N leaves to the student, with the comment above it as the guide. "end" closes the latest part.
// Solves -(alpha u')' + c u = f, and writes a file for each task into the current folder.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <functional>
#include <iomanip>
#include <vector>

namespace {

using Vector = std::vector<double>;
using Function = std::function<double(double)>;

Function constant(double value) {
    return [value](double) { return value; };
}

// The condition p u + q u' = g. One on u alone has p = 1 and q = 0.
struct End {
    double p = 1;
    double q = 0;
    double g = 0;
};

struct PointLoad {
    double position;
    double strength;
};

struct Problem {
    double a, b;
    Function c, f;
    End left{}, right{};
    std::vector<PointLoad> point_loads{};
    Function alpha = constant(1);
};

enum class Method { fd, p1, p2 };
enum class Load { trapezoid, simpson };
enum class Mass { consistent, lumped };
enum class Coefficients { constant, frozen, integrated };
enum class Solver { cholesky, gauss_seidel };

struct Scheme {
    Method method = Method::p1;
    Load load = Load::trapezoid;
    Mass mass = Mass::consistent;
    Coefficients coefficients = Coefficients::constant;
    Solver solver = Solver::cholesky;

    int degree() const { return method == Method::p2 ? 2 : 1; }
};

// A u = load, with a row for every node. Row i of A is zero outside the columns first(i) to last(i).
struct System {
    int size, reach;
    Vector entries = Vector(size * (2 * reach + 1));
    Vector load = Vector(size);

    double& at(int i, int j) { return entries[i * (2 * reach + 1) + reach + j - i]; }
    int first(int i) const { return std::max(i - reach, 0); }
    int last(int i) const { return std::min(i + reach, size - 1); }
};

// The vertices x[0] = a, ..., x[n + 1] = b.
Vector uniform_mesh(double a, double b, int n) {
    Vector x(n + 2);
    for (int i = 0; i <= n + 1; ++i) x[i] = a + (b - a) * i / (n + 1);
    return x;
}

//: from 7
// Both meshes are for (0, 1) with a layer of width s at each end, and n + 1 a multiple of 4.
Vector shishkin_mesh(double s, int n) {
    Vector x = uniform_mesh(0, 1, n);
    // Move the vertices: a quarter of the elements into each layer, which ends at t = min(1/4, 2 s ln(n + 1)).
    //: gap 7
    const double t = std::min(0.25, 2 * s * std::log(n + 1));
    for (int i = 0; 2 * i <= n; ++i) {
        x[i] = x[i] <= 0.25 ? 4 * t * x[i] : t + (4 * x[i] - 1) * (0.5 - t);
        x[n + 1 - i] = 1 - x[i];
    }
    //: end
    return x;
}

Vector bakhvalov_mesh(double s, int n) {
    Vector x = uniform_mesh(0, 1, n);
    // Move the vertices, so that each element holds an equal share of the integral of max(1, exp(-d/(2 s))/s).
    //: gap 7
    const double graded = 2 * s * std::log(1 / s);  // where the density has fallen to 1
    const double in_layer = 2 * (1 - s);            // the integral up to there
    for (int i = 0; 2 * i <= n; ++i) {
        const double share = 2 * x[i] * (in_layer + 0.5 - graded);
        x[i] = share < in_layer ? -2 * s * std::log(1 - share / 2) : graded + share - in_layer;
        x[n + 1 - i] = 1 - x[i];
    }
    //: end
    return x;
}

//: end
// The shape function of an element's node i, a fraction t of the way along the element.
double shape(const Scheme& scheme, int i, double t) {
    if (scheme.degree() == 1) return i == 0 ? 1 - t : t;
    std::array<double, 3> parabolas{};
    //: from 4
    // Set the three parabolas. Each is 1 at one of t = 0, 1/2 and 1, and 0 at the other two.
    //: gap 4
    parabolas = {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
    //: end
    //: end
    return parabolas[i];
}

// The integrals over one element, for its two or three nodes.
struct Element {
    using Matrix = std::array<std::array<double, 3>, 3>;
    Matrix stiffness{};
    Matrix mass{};
    std::array<double, 3> load{};
};

Element linear_element(const Problem& problem, const Scheme& scheme, double left, double right) {
    const double h = right - left;
    double alpha = 1;
    double c = problem.c(left);
    //: from 6
    if (scheme.coefficients == Coefficients::frozen) {
        // Take alpha and c at the middle of the element.
        //: gap 6
        alpha = problem.alpha(left + h / 2);
        c = problem.c(left + h / 2);
        //: end
    }
    //: end
    Element element;
    // Set the 2 by 2 stiffness and mass, and the load by the trapezoid rule.
    //: gap 1
    element.stiffness = {{{alpha / h, -alpha / h}, {-alpha / h, alpha / h}}};
    element.mass = {{{c * h / 3, c * h / 6}, {c * h / 6, c * h / 3}}};
    element.load = {h / 2 * problem.f(left), h / 2 * problem.f(right)};
    //: end
    //: from 5
    // If the scheme says so, take the load by Simpson's rule, and the mass by the trapezoid rule.
    //: gap 5
    if (scheme.load == Load::simpson) {
        const double middle = problem.f(left + h / 2);
        element.load = {h / 6 * (problem.f(left) + 2 * middle), h / 6 * (2 * middle + problem.f(right))};
    }
    if (scheme.mass == Mass::lumped) element.mass = {{{c * h / 2, 0}, {0, c * h / 2}}};
    //: end
    //: end
    //: from 6
    if (scheme.coefficients == Coefficients::integrated) {
        // Compute the stiffness and the mass again, by Gauss's rule: t = 1/2 with the weight 8/18, and
        // t = 1/2 - sqrt(0.15) and t = 1/2 + sqrt(0.15) with 5/18 each.
        //: gap 6
        element.stiffness = element.mass = {};
        for (const int k : {-1, 0, 1}) {
            const double t = 0.5 + k * std::sqrt(0.15);
            const double weight = (k == 0 ? 8 : 5) * h / 18;
            for (const auto& [i, j] : {std::pair(0, 0), {0, 1}, {1, 0}, {1, 1}}) {
                element.stiffness[i][j] += weight * problem.alpha(left + t * h) * (i == j ? 1 : -1) / (h * h);
                element.mass[i][j] += weight * problem.c(left + t * h) * shape(scheme, i, t) * shape(scheme, j, t);
            }
        }
        //: end
    }
    //: end
    return element;
}

//: from 4
Element quadratic_element(const Problem& problem, double left, double right) {
    Element element;
    // Set the 3 by 3 stiffness and mass for alpha = 1 and a constant c, and the load by Simpson's rule.
    //: gap 4
    const double h = right - left;
    const double k = 1 / (3 * h);
    const double m = problem.c(left) * h / 30;
    element.stiffness = {{{7 * k, -8 * k, k}, {-8 * k, 16 * k, -8 * k}, {k, -8 * k, 7 * k}}};
    element.mass = {{{4 * m, 2 * m, -m}, {2 * m, 16 * m, 2 * m}, {-m, 2 * m, 4 * m}}};
    element.load = {h / 6 * problem.f(left), 4 * h / 6 * problem.f(left + h / 2), h / 6 * problem.f(right)};
    //: end
    return element;
}

//: end
void assemble_elements(System& system, const Problem& problem, const Scheme& scheme, const Vector& x) {
    const int degree = scheme.degree();
    for (int e = 0; degree * (e + 1) < system.size; ++e) {
        Element element = linear_element(problem, scheme, x[e], x[e + 1]);
        //: from 4
        if (degree == 2) element = quadratic_element(problem, x[e], x[e + 1]);
        //: end
        // Add the element into the system. Its node i, from 0 to degree, is node degree * e + i of the mesh.
        //: gap 1
        for (int i = 0; i <= degree; ++i) {
            system.load[degree * e + i] += element.load[i];
            for (int j = 0; j <= degree; ++j)
                system.at(degree * e + i, degree * e + j) += element.stiffness[i][j] + element.mass[i][j];
        }
        //: end
    }
}

// For alpha = 1 on a uniform mesh. Each row is the difference equation times h, as the rows of P1 are.
void assemble_differences(System& system, const Problem& problem, const Vector& x) {
    const double h = x[1] - x[0];
    const int end = system.size - 1;
    // Set the rows 1 to end - 1.
    //: gap 1
    for (int i = 1; i < end; ++i) {
        system.at(i, i - 1) = system.at(i, i + 1) = -1 / h;
        system.at(i, i) = 2 / h + h * problem.c(x[i]);
        system.load[i] = h * problem.f(x[i]);
    }
    //: end
    //: from 2
    // Set the rows 0 and end: the balance over half a cell, with no flux through the end.
    //: gap 2
    for (const int i : {0, end}) {
        system.at(i, i == 0 ? 1 : end - 1) = -1 / h;
        system.at(i, i) = 1 / h + h / 2 * problem.c(x[i]);
        system.load[i] = h / 2 * problem.f(x[i]);
    }
    //: end
    //: end
}

void add_point_load(System& system, PointLoad load, const Scheme& scheme, const Vector& x) {
    // Find the element that holds the load. Each of its nodes gets the strength times its shape function there.
    //: gap 1
    int e = 0;
    while (x[e + 1] < load.position) ++e;
    const double t = (load.position - x[e]) / (x[e + 1] - x[e]);
    for (int i = 0; i <= scheme.degree(); ++i)
        system.load[scheme.degree() * e + i] += load.strength * shape(scheme, i, t);
    //: end
}

// Node i is an end. `outward_alpha` is alpha there at b, and -alpha at a.
void impose(System& system, int i, End end, double outward_alpha) {
    //: from 2
    if (end.q != 0) {
        //: from 3
        // Integration by parts leaves outward_alpha * u' in the load of row i. Put u' = (g - p u)/q into it.
        //: gap 3
        system.load[i] += outward_alpha * end.g / end.q;
        system.at(i, i) += outward_alpha * end.p / end.q;
        //: end
        //: end
        // The code below fixes u at this end. Should a condition on u' get that far?
        //: gap 2
        return;
        //: end
    }
    //: end
    const double value = end.g;
    for (int j = system.first(i); j <= system.last(i); ++j) {
        //: from 3
        // Row j has a term in the known value. Move it to the load, before it is wiped out.
        //: gap 3
        system.load[j] -= system.at(j, i) * value;
        //: end
        //: end
        system.at(i, j) = system.at(j, i) = 0;
    }
    system.at(i, i) = 1;
    system.load[i] = value;
}

Vector cholesky(System system) {
    Vector u(system.size);
    // Overwrite the lower half of A with L, where A = L L^T. Then solve L y = load, and L^T u = y.
    //: gap 1
    for (int i = 0; i < system.size; ++i) {
        for (int j = system.first(i); j <= i; ++j) {
            double sum = system.at(i, j);
            for (int k = system.first(i); k < j; ++k) sum -= system.at(i, k) * system.at(j, k);
            system.at(i, j) = i == j ? std::sqrt(sum) : sum / system.at(j, j);
        }
        u[i] = system.load[i];
        for (int k = system.first(i); k < i; ++k) u[i] -= system.at(i, k) * u[k];
        u[i] /= system.at(i, i);
    }
    for (int i = system.size - 1; i >= 0; --i) {
        for (int k = i + 1; k <= system.last(i); ++k) u[i] -= system.at(k, i) * u[k];
        u[i] /= system.at(i, i);
    }
    //: end
    return u;
}

Vector gauss_seidel(System system) {
    Vector u(system.size);
    // Solve each row in turn for its own unknown, again and again. The error may be size^2 times the last change.
    //: gap 1
    for (double change = 1; change * system.size * system.size > 1e-10;) {
        change = 0;
        for (int i = 0; i < system.size; ++i) {
            double residual = system.load[i];
            for (int j = system.first(i); j <= system.last(i); ++j) residual -= system.at(i, j) * u[j];
            u[i] += residual / system.at(i, i);
            change = std::max(change, std::abs(residual / system.at(i, i)));
        }
    }
    //: end
    return u;
}

// Solves on the mesh with the vertices x, and writes x and u at every node.
void solve(const char* name, const Problem& problem, const Vector& x, const Scheme& scheme) {
    const int degree = scheme.degree();
    System system{degree * static_cast<int>(x.size() - 1) + 1, degree};
    if (scheme.method == Method::fd) {
        assemble_differences(system, problem, x);
    } else {
        assemble_elements(system, problem, scheme, x);
    }
    for (const PointLoad load : problem.point_loads) add_point_load(system, load, scheme, x);
    impose(system, 0, problem.left, -problem.alpha(problem.a));
    impose(system, system.size - 1, problem.right, problem.alpha(problem.b));

    Vector u(system.size);
    if (system.at(1, 1) == 0) {
        std::printf("%s: the matrix is not assembled yet\n", name);
    } else {
        u = scheme.solver == Solver::cholesky ? cholesky(system) : gauss_seidel(system);
    }
    std::ofstream file(name);
    file << std::scientific << std::setprecision(15);
    for (int i = 0; i < system.size; ++i)
        file << (x[i / degree] + x[(i + degree - 1) / degree]) / 2 << ' ' << u[i] << '\n';
    std::printf(file.flush() ? "wrote %s\n" : "could not write %s\n", name);
}

// The numbers on your sheet.
constexpr double c = 2;    //: varies
constexpr double g = 0.8;  //: varies
constexpr double k = 2;    //: varies
constexpr double p = 3;    //: varies
constexpr double q = 1.5;  //: varies

//: only 1
void lab1() {
    Problem problem{0, 1, constant(c), [](double x) { return p * std::exp(x) + q * std::sin(5 * x); }};
    solve("lab1_fd.dat", problem, uniform_mesh(0, 1, 19), {Method::fd});
    solve("lab1_p1.dat", problem, uniform_mesh(0, 1, 19), {Method::p1});
    problem.f = [](double x) { return (0.33 < x && x < 0.71 ? p : 0) + q * x; };
    solve("lab1_patch.dat", problem, uniform_mesh(0, 1, 19), {Method::p1});
    problem.f = [](double x) { return p * std::cos(3 * x) + q * x * x; };
    Scheme iterative;
    iterative.solver = Solver::gauss_seidel;
    solve("lab1_iteration.dat", problem, uniform_mesh(0, 1, 29), iterative);
    problem.f = constant(0);
    problem.point_loads = {{0.3, p}, {0.72, -q}};
    solve("lab1_points.dat", problem, uniform_mesh(0, 1, 19), {Method::p1});
}
//: end
//: only 2
void lab2() {
    const double b = std::acos(0.0);  // pi/2
    const End no_flux{0, 1, 0};
    const auto f = [](double x) { return p * (1 + c) * std::sin(x) + q * (4 + c) * std::cos(2 * x); };
    const Problem smooth{-b, b, constant(c), f, no_flux, no_flux};
    solve("lab2_coarse.dat", smooth, uniform_mesh(-b, b, 9), {Method::p1});
    solve("lab2_fine.dat", smooth, uniform_mesh(-b, b, 19), {Method::p1});
    solve("lab2_fd.dat", smooth, uniform_mesh(-b, b, 19), {Method::fd});
    const Problem kinked{-1, 1, constant(c), [](double x) { return q * std::exp(x); }, no_flux, no_flux, {{0, p}}};
    solve("lab2_dirac.dat", kinked, uniform_mesh(-1, 1, 10), {Method::p1});
}
//: end
//: only 3
void lab3() {
    const auto solve_between = [](const char* name, End left, End right) {
        const auto f = [](double x) { return p * std::exp(x) + q * std::sin(4 * x); };
        solve(name, {-1, 0.5, constant(c), f, left, right}, uniform_mesh(-1, 0.5, 14), {Method::p1});
    };
    solve_between("lab3_dirichlet.dat", {1, 0, g}, {1, 0, -2});
    solve_between("lab3_mixed.dat", {1, 0, 2}, {0, 1, g});
    solve_between("lab3_flux.dat", {0, 1, g}, {1, 0, 2});
    solve_between("lab3_robin.dat", {-2, 1, g}, {3, 1, 2});
}
//: end
//: only 4
void lab4() {
    const Problem fixed{0, 2.8, constant(c), [](double x) { return p * std::sin(3 * x) + q * std::exp(x); }};
    solve("lab4_fixed.dat", fixed, uniform_mesh(0, 2.8, 3), {Method::p2});
    const Problem ends{0,         2.8,      constant(c), [](double x) { return p * std::cos(2 * x) + q * x * x; },
                       {1, 0, 2}, {0, 1, g}};
    solve("lab4_ends.dat", ends, uniform_mesh(0, 2.8, 4), {Method::p2});
    const Problem point{0, 2.8, constant(c), [](double x) { return q * x; }, {1, 0, 0}, {0, 1, 0}, {{1.3, p}}};
    solve("lab4_point.dat", point, uniform_mesh(0, 2.8, 3), {Method::p2});
}
//: end
//: only 5
void lab5() {
    const auto f = [](double x) { return p * std::exp(x) + 5 * q * std::sin(4 * x); };
    const Problem problem{0, 2, constant(4 * c), f, {1, 0, 0}, {0, 1, 0}};
    const Vector x = uniform_mesh(0, 2, 9);
    solve("lab5_trapezoid_consistent.dat", problem, x, {Method::p1, Load::trapezoid, Mass::consistent});
    solve("lab5_simpson_consistent.dat", problem, x, {Method::p1, Load::simpson, Mass::consistent});
    solve("lab5_trapezoid_lumped.dat", problem, x, {Method::p1, Load::trapezoid, Mass::lumped});
    solve("lab5_simpson_lumped.dat", problem, x, {Method::p1, Load::simpson, Mass::lumped});
}
//: end
//: only 6
void lab6() {
    const Scheme frozen{Method::p1, Load::simpson, Mass::consistent, Coefficients::frozen};
    const Scheme integrated{Method::p1, Load::simpson, Mass::consistent, Coefficients::integrated};
    const Vector mesh = uniform_mesh(0, 1, 9);
    const auto wave = [](double x) { return 10 * p * std::cos(2 * x); };
    Problem smooth{0, 1, [](double x) { return c * (2 + std::sin(3 * x)); }, wave};
    smooth.alpha = [](double x) { return 1 + q * std::exp(2 * x); };
    solve("lab6_frozen.dat", smooth, mesh, frozen);
    Problem polynomial{0, 1, [](double x) { return c * (1 + 3 * x); }, wave, {1, 0, 1}, {0, 1, g}};
    polynomial.alpha = [](double x) { return 2 + q * x * x; };
    solve("lab6_integrated.dat", polynomial, mesh, integrated);
    Problem bar{0, 1, constant(c), [](double x) { return p * std::exp(2 * x); }, {0, 1, g}, {1, 0, 1}};
    bar.alpha = [](double x) { return x > 0.4 ? 2 + 5 * q : 2; };
    solve("lab6_bar.dat", bar, mesh, frozen);
    bar.alpha = [](double x) { return x > 0.43 ? 2 + 5 * q : 2; };
    bar.left = {1, 0, 0};
    bar.right = {1, 0, g};
    solve("lab6_interface.dat", bar, mesh, frozen);
}
//: end
//: only 7
void lab7() {
    const Scheme scheme{Method::p1, Load::simpson, Mass::consistent, Coefficients::frozen};
    Problem problem{0, 1, constant(1), [](double x) { return p + q * std::sin(2 * x); }};
    problem.alpha = constant(k * 1e-5);
    solve("lab7_uniform.dat", problem, uniform_mesh(0, 1, 31), scheme);
    solve("lab7_shishkin.dat", problem, shishkin_mesh(std::sqrt(k * 1e-5), 31), scheme);
    problem.alpha = constant(k * 1e-8);
    solve("lab7_thin.dat", problem, shishkin_mesh(std::sqrt(k * 1e-8), 31), scheme);
    solve("lab7_bakhvalov.dat", problem, bakhvalov_mesh(std::sqrt(k * 1e-8), 31), scheme);
}
//: end

}  // namespace

int main() {
    lab1();  //: only 1
    lab2();  //: only 2
    lab3();  //: only 3
    lab4();  //: only 4
    lab5();  //: only 5
    lab6();  //: only 6
    lab7();  //: only 7
}
