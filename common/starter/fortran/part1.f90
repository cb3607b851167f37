! Your solver, part 1: -u'' + c u = f with u = 0 at both ends. Nodes and elements count from 1.
! Write constants as 0.5d0, since 0.5 has single precision, and 1/2 is 0.
module part1
    use tools
    implicit none

contains

    ! The stiffness plus the mass of the element from left to right.
    function element_matrix(left, right, c) result(matrix)
        real(dp), intent(in) :: left, right, c
        real(dp) :: matrix(2, 2)
        !: call todo('element_matrix', [left, right, c])
        !: matrix = 0
        real(dp) :: h
        h = right - left
        matrix(1, :) = [1/h + c*h/3, -1/h + c*h/6]
        matrix(2, :) = [-1/h + c*h/6, 1/h + c*h/3]
        !: end
    end function

    ! Its two loads, by the trapezoid rule.
    function element_load(left, right, f) result(load)
        real(dp), intent(in) :: left, right
        procedure(function_of_x) :: f
        real(dp) :: load(2)
        !: call todo('element_load', [left, f(right)])
        !: load = 0
        load = (right - left)/2*[f(left), f(right)]
        !: end
    end function

    ! Assembly: add element e, which has the nodes e and e + 1, into system%A and system%F.
    ! The entries of a band are reached by get(A, i, j), call put(A, i, j, value) and call add(A, i, j, value).
    subroutine add_element(system, e, matrix, load)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: e
        real(dp), intent(in) :: matrix(2, 2), load(2)
        !: call todo('add_element', [system%F(e), matrix, load])
        integer :: i, j
        do i = 1, 2
            do j = 1, 2
                call add(system%A, e + i - 1, e + j - 1, matrix(i, j))
            end do
        end do
        system%F(e:e + 1) = system%F(e:e + 1) + load
        !: end
    end subroutine

    ! Make the equation of an end node say u = 0: zeros in its row and its column, 1 on the diagonal, and 0 in F.
    ! Row i of a band A has the columns first(A, i) to last(A, i).
    subroutine fix_to_zero(system, node)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: node
        !: call todo('fix_to_zero', [system%F(node)])
        integer :: j
        do j = first(system%A, node), last(system%A, node)
            call put(system%A, node, j, 0d0)
            call put(system%A, j, node, 0d0)
        end do
        call put(system%A, node, node, 1d0)
        system%F(node) = 0
        !: end
    end subroutine

    ! The lower triangular L with A = L L^T. Start from empty_band. Row i of L starts in column first(A, i).
    type(band) function cholesky(A) result(L)
        type(band), intent(in) :: A
        !: call todo('cholesky', [0d0])
        !: L = empty_band(A%size, A%reach)
        integer :: i, j, k
        real(dp) :: rest
        L = empty_band(A%size, A%reach)
        do i = 1, A%size
            do j = first(A, i), i
                rest = get(A, i, j)
                do k = first(A, i), j - 1
                    rest = rest - get(L, i, k)*get(L, j, k)
                end do
                if (j < i) call put(L, i, j, rest/get(L, j, j))
                if (j == i) call put(L, i, i, sqrt(rest))
            end do
        end do
        !: end
    end function

    ! Solve L y = F from the top down, then L^T u = y from the bottom up.
    function substitute(L, F) result(u)
        type(band), intent(in) :: L
        real(dp), intent(in) :: F(:)
        real(dp) :: u(L%size)
        !: call todo('substitute', F)
        !: u = 0
        integer :: i, k
        do i = 1, L%size
            u(i) = (F(i) - sum([(get(L, i, k)*u(k), k = first(L, i), i - 1)]))/get(L, i, i)
        end do
        do i = L%size, 1, -1
            u(i) = (u(i) - sum([(get(L, k, i)*u(k), k = i + 1, last(L, i))]))/get(L, i, i)
        end do
        !: end
    end function

    ! Finite differences on the uniform mesh x: set the row of each inner node to its equation times h.
    subroutine differences(system, x, c, f)
        type(linear_system), intent(inout) :: system
        real(dp), intent(in) :: x(:), c
        procedure(function_of_x) :: f
        !: call todo('differences', [system%F, c, f(x(1))])
        integer :: i
        real(dp) :: h
        h = x(2) - x(1)
        do i = 2, size(x) - 1
            call put(system%A, i, i - 1, -1/h)
            call put(system%A, i, i, 2/h + c*h)
            call put(system%A, i, i + 1, -1/h)
            system%F(i) = h*f(x(i))
        end do
        !: end
    end subroutine

    ! Find the element that holds a point load. Each of its nodes gets the strength times its hat function there.
    subroutine add_point_load(system, x, position, strength)
        type(linear_system), intent(inout) :: system
        real(dp), intent(in) :: x(:), position, strength
        !: call todo('add_point_load', [system%F, x, position, strength])
        integer :: e
        real(dp) :: t
        e = 1 + count(x(2:) < position)
        t = (position - x(e))/(x(e + 1) - x(e))
        system%F(e:e + 1) = system%F(e:e + 1) + strength*[1 - t, t]
        !: end
    end subroutine

    ! One sweep from the first row to the last. Solve each for its own unknown, and use the new value at once.
    function gauss_seidel_sweep(A, F, old) result(u)
        type(band), intent(in) :: A
        real(dp), intent(in) :: F(:), old(:)
        real(dp) :: u(A%size)
        !: call todo('gauss_seidel_sweep', F)
        !: u = old
        integer :: i, j
        u = old
        do i = 1, A%size
            u(i) = u(i) + (F(i) - sum([(get(A, i, j)*u(j), j = first(A, i), last(A, i))]))/get(A, i, i)
        end do
        !: end
    end function

    ! The same, but every row sees only the old values.
    function jacobi_sweep(A, F, old) result(u)
        type(band), intent(in) :: A
        real(dp), intent(in) :: F(:), old(:)
        real(dp) :: u(A%size)
        !: call todo('jacobi_sweep', F)
        !: u = old
        integer :: i, j
        do i = 1, A%size
            u(i) = old(i) + (F(i) - sum([(get(A, i, j)*old(j), j = first(A, i), last(A, i))]))/get(A, i, i)
        end do
        !: end
    end function

    ! The largest value of u.
    real(dp) function largest_value(u)
        real(dp), intent(in) :: u(:)
        !: call todo('largest_value', u)
        !: largest_value = 0
        largest_value = maxval(u)
        !: end
    end function

    ! The smallest value of upper - lower, without the two ends.
    real(dp) function least_gap(lower, upper)
        real(dp), intent(in) :: lower(:), upper(:)
        !: call todo('least_gap', [lower, upper])
        !: least_gap = 0
        least_gap = minval(upper(2:size(upper) - 1) - lower(2:size(lower) - 1))
        !: end
    end function

    ! ---- The rest is given.

    function solve_directly(system) result(u)
        type(linear_system), intent(in) :: system
        real(dp) :: u(size(system%F))
        u = substitute(cholesky(system%A), system%F)
    end function

    ! Sweeps from u = 0 until no value changes by more than the tolerance.
    subroutine iterate(system, sweep, tolerance, u, sweeps)
        type(linear_system), intent(in) :: system
        procedure(jacobi_sweep) :: sweep
        real(dp), intent(in) :: tolerance
        real(dp), intent(out) :: u(:)
        integer, intent(out) :: sweeps
        real(dp) :: old(size(u))
        u = 0
        do sweeps = 1, 200000
            old = u
            u = sweep(system%A, system%F, old)
            if (missing /= '' .or. .not. any(abs(u - old) > tolerance)) exit
        end do
    end subroutine

    real(dp) function count_sweeps(system, sweep, tolerance)
        type(linear_system), intent(in) :: system
        procedure(jacobi_sweep) :: sweep
        real(dp), intent(in) :: tolerance
        real(dp) :: u(size(system%F))
        integer :: sweeps
        call iterate(system, sweep, tolerance, u, sweeps)
        count_sweeps = sweeps
    end function

    ! The error can be n^2 times the last change.
    function solve_iteratively(system, sweep) result(u)
        type(linear_system), intent(in) :: system
        procedure(jacobi_sweep) :: sweep
        real(dp) :: u(size(system%F))
        integer :: sweeps
        call iterate(system, sweep, 1d-10/real(size(u), dp)**2, u, sweeps)
    end function

end module
