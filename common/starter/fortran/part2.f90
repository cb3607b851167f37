! Your solver, part 2: free ends, and the size of the error.
module part2
    use part1
    implicit none

    ! The integral of g over an element is h times the sum of weight*g(left + t*h) over the points of a rule.
    type point
        real(dp) :: t, weight
    end type

    ! Exact for polynomials up to degree 9.
    type(point), parameter :: gauss_rule(5) = [ &
        point(0.046910077030668004d0, 0.11846344252809454d0), point(0.23076534494715845d0, 0.23931433524968324d0), &
        point(0.5d0, 0.28444444444444444d0), &
        point(0.7692346550528415d0, 0.23931433524968324d0), point(0.953089922969332d0, 0.11846344252809454d0)]

contains

    ! An end has u = 0 if it is fixed, and otherwise u' = 0. Do to its row what the weak form asks for in each case.
    subroutine fix_or_free(system, node, is_fixed)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: node
        logical, intent(in) :: is_fixed
        !: call todo('fix_or_free', pack([system%F(node)], is_fixed))
        if (is_fixed) call fix_to_zero(system, node)
        !: end
    end subroutine

    ! Finite differences: set the first and the last row to the balance over half a cell, with no flux through the end.
    subroutine half_cells(system, x, c, f)
        type(linear_system), intent(inout) :: system
        real(dp), intent(in) :: x(:), c
        procedure(function_of_x) :: f
        !: call todo('half_cells', [system%F, c, f(x(1))])
        integer :: i
        real(dp) :: h
        h = x(2) - x(1)
        do i = 1, size(x), size(x) - 1
            call put(system%A, i, merge(2, i - 1, i == 1), -1/h)
            call put(system%A, i, i, 1/h + c*h/2)
            system%F(i) = h/2*f(x(i))
        end do
        !: end
    end subroutine

    ! Below, u_h is the broken line through the values u at the nodes x. The elements need not be equal.

    ! The largest |exact - u_h| at a node.
    real(dp) function nodal_error(x, u, exact) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: exact
        !: call todo('nodal_error', [u, exact(x(1))])
        !: error = 0
        integer :: i
        error = maxval([(abs(exact(x(i)) - u(i)), i = 1, size(x))])
        !: end
    end function

    ! The largest |exact - u_h| anywhere. Take 20 equal steps through each element.
    real(dp) function max_error(x, u, exact) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: exact
        !: call todo('max_error', [u, exact(x(1))])
        !: error = 0
        integer :: e, k
        real(dp) :: t
        error = 0
        do e = 1, size(x) - 1
            do k = 0, 20
                t = k/20d0
                error = max(error, abs(exact(x(e) + t*(x(e + 1) - x(e))) - (1 - t)*u(e) - t*u(e + 1)))
            end do
        end do
        !: end
    end function

    ! The L2 norm of exact - u_h, by gauss_rule on each element.
    real(dp) function l2_error(x, u, exact) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: exact
        !: call todo('l2_error', [u, exact(x(1))])
        !: error = 0
        integer :: e, k
        real(dp) :: h, t
        error = 0
        do e = 1, size(x) - 1
            h = x(e + 1) - x(e)
            do k = 1, size(gauss_rule)
                t = gauss_rule(k)%t
                error = error + h*gauss_rule(k)%weight*(exact(x(e) + t*h) - (1 - t)*u(e) - t*u(e + 1))**2
            end do
        end do
        error = sqrt(error)
        !: end
    end function

    ! The L2 norm of slope - u_h', where slope is the derivative of the exact solution.
    real(dp) function h1_error(x, u, slope) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: slope
        !: call todo('h1_error', [u, slope(x(1))])
        !: error = 0
        integer :: e, k
        real(dp) :: h
        error = 0
        do e = 1, size(x) - 1
            h = x(e + 1) - x(e)
            do k = 1, size(gauss_rule)
                error = error + h*gauss_rule(k)%weight*(slope(x(e) + gauss_rule(k)%t*h) - (u(e + 1) - u(e))/h)**2
            end do
        end do
        error = sqrt(error)
        !: end
    end function

    ! The p for which both errors are C h^p.
    real(dp) function observed_order(h1, error1, h2, error2) result(p)
        real(dp), intent(in) :: h1, error1, h2, error2
        !: call todo('observed_order', [h1, error1, h2, error2])
        !: p = 0
        p = log(error1/error2)/log(h1/h2)
        !: end
    end function

    ! The a-priori bound: k^power times the L2 norm of u''. The power is 1 for the H1 error, and 2 for the L2 error.
    ! Your l2_error gives a norm too, if u is all zeros.
    real(dp) function a_priori_bound(x, c, second_derivative, power) result(bound)
        real(dp), intent(in) :: x(:), c
        procedure(function_of_x) :: second_derivative
        integer, intent(in) :: power
        !: call todo('a_priori_bound', [c*power, second_derivative(x(1))])
        !: bound = 0
        real(dp) :: h, k
        h = x(2) - x(1)
        k = h/pi*sqrt(1 + c*h**2/pi**2)
        bound = k**power*l2_error(x, 0*x, second_derivative)
        !: end
    end function

end module
