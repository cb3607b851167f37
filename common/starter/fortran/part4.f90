! Your solver, part 4: quadratic elements. Here x holds all nodes, and element e has the nodes 2e - 1, 2e and 2e + 1.
module part4
    use part3
    implicit none

contains

    function with_midpoints(vertices) result(x)
        real(dp), intent(in) :: vertices(:)
        real(dp) :: x(2*size(vertices) - 1)
        x(1::2) = vertices
        x(2::2) = (vertices(:size(vertices) - 1) + vertices(2:))/2
    end function

    ! The three shape functions, a fraction t of the way along an element.
    function p2_shapes(t) result(shapes)
        real(dp), intent(in) :: t
        real(dp) :: shapes(3)
        !: call todo('p2_shapes', [t])
        !: shapes = 0
        shapes = [(1 - t)*(1 - 2*t), 4*t*(1 - t), t*(2*t - 1)]
        !: end
    end function

    ! The stiffness plus the mass.
    function p2_matrix(left, right, c) result(matrix)
        real(dp), intent(in) :: left, right, c
        real(dp) :: matrix(3, 3)
        !: call todo('p2_matrix', [left, right, c])
        !: matrix = 0
        real(dp) :: h
        h = right - left
        matrix = reshape([7, -8, 1, -8, 16, -8, 1, -8, 7]/(3*h) + c*h/30*[4, 2, -1, 2, 16, 2, -1, 2, 4], [3, 3])
        !: end
    end function

    ! The three loads, by Simpson's rule.
    function p2_load(left, right, f) result(load)
        real(dp), intent(in) :: left, right
        procedure(function_of_x) :: f
        real(dp) :: load(3)
        !: call todo('p2_load', [left, f(right)])
        !: load = 0
        load = (right - left)/6*[f(left), 4*f((left + right)/2), f(right)]
        !: end
    end function

    ! Add element e into system%A and system%F.
    subroutine add_p2_element(system, e, matrix, load)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: e
        real(dp), intent(in) :: matrix(3, 3), load(3)
        !: call todo('add_p2_element', [system%F(e), matrix, load])
        integer :: i, j
        do i = 1, 3
            do j = 1, 3
                call add(system%A, 2*e + i - 2, 2*e + j - 2, matrix(i, j))
            end do
        end do
        system%F(2*e - 1:2*e + 1) = system%F(2*e - 1:2*e + 1) + load
        !: end
    end subroutine

    ! Each node of the element that holds a point load gets the strength times its shape function there.
    subroutine add_p2_point_load(system, x, position, strength)
        type(linear_system), intent(inout) :: system
        real(dp), intent(in) :: x(:), position, strength
        !: call todo('add_p2_point_load', [system%F, x, position, strength])
        integer :: i
        i = 1 + 2*count(x(3::2) < position)
        system%F(i:i + 2) = system%F(i:i + 2) + strength*p2_shapes((position - x(i))/(x(i + 2) - x(i)))
        !: end
    end subroutine

    ! The three errors of lab 2. On each element, u_h is now the sum of three values times their shape functions.

    real(dp) function p2_max_error(x, u, exact) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: exact
        !: call todo('p2_max_error', [u, exact(x(1))])
        !: error = 0
        integer :: i, k
        error = 0
        do i = 1, size(x) - 2, 2
            do k = 0, 20
                error = max(error, abs(exact(x(i) + k*(x(i + 2) - x(i))/20) - sum(p2_shapes(k/20d0)*u(i:i + 2))))
            end do
        end do
        !: end
    end function

    real(dp) function p2_l2_error(x, u, exact) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: exact
        !: call todo('p2_l2_error', [u, exact(x(1))])
        !: error = 0
        integer :: i, k
        real(dp) :: h, t
        error = 0
        do i = 1, size(x) - 2, 2
            h = x(i + 2) - x(i)
            do k = 1, size(gauss_rule)
                t = gauss_rule(k)%t
                error = error + h*gauss_rule(k)%weight*(exact(x(i) + t*h) - sum(p2_shapes(t)*u(i:i + 2)))**2
            end do
        end do
        error = sqrt(error)
        !: end
    end function

    ! Differentiate the shape functions, and remember that d/dx is d/dt divided by h.
    real(dp) function p2_h1_error(x, u, slope) result(error)
        real(dp), intent(in) :: x(:), u(:)
        procedure(function_of_x) :: slope
        !: call todo('p2_h1_error', [u, slope(x(1))])
        !: error = 0
        integer :: i, k
        real(dp) :: h, t, own
        error = 0
        do i = 1, size(x) - 2, 2
            h = x(i + 2) - x(i)
            do k = 1, size(gauss_rule)
                t = gauss_rule(k)%t
                own = sum([4*t - 3, 4 - 8*t, 4*t - 1]*u(i:i + 2))/h
                error = error + h*gauss_rule(k)%weight*(slope(x(i) + t*h) - own)**2
            end do
        end do
        error = sqrt(error)
        !: end
    end function

end module
