! Your solver, part 5: the integrals of a linear element, by any rule. Its two hats are 1 - t and t.
module part5
    use part4
    implicit none

    type(point), parameter :: trapezoid_rule(2) = [point(0d0, 0.5d0), point(1d0, 0.5d0)]
    type(point), parameter :: simpson_rule(3) = [point(0d0, 1d0/6), point(0.5d0, 4d0/6), point(1d0, 1d0/6)]

contains

    ! The integral of f times each hat.
    function load_by_rule(left, right, f, rule) result(load)
        real(dp), intent(in) :: left, right
        procedure(function_of_x) :: f
        type(point), intent(in) :: rule(:)
        real(dp) :: load(2)
        !: call todo('load_by_rule', [left, f(right), rule%t])
        !: load = 0
        integer :: k
        real(dp) :: h
        h = right - left
        load = 0
        do k = 1, size(rule)
            load = load + h*rule(k)%weight*f(left + rule(k)%t*h)*[1 - rule(k)%t, rule(k)%t]
        end do
        !: end
    end function

    ! The stiffness of lab 1, plus the integral of c times each product of two hats.
    function matrix_by_rule(left, right, c, rule) result(matrix)
        real(dp), intent(in) :: left, right, c
        type(point), intent(in) :: rule(:)
        real(dp) :: matrix(2, 2)
        !: call todo('matrix_by_rule', [c, rule%t])
        !: matrix = element_matrix(left, right, 0d0)
        integer :: i, k
        real(dp) :: hats(2)
        matrix = element_matrix(left, right, 0d0)
        do k = 1, size(rule)
            hats = [1 - rule(k)%t, rule(k)%t]
            do i = 1, 2
                matrix(i, :) = matrix(i, :) + (right - left)*rule(k)%weight*c*hats(i)*hats
            end do
        end do
        !: end
    end function

end module
