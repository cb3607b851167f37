! Your solver, part 3: data at the ends.
module part3
    use part2
    implicit none

contains

    ! u = value at an end node. Move that known term of each other row into its F. Then make the node's own row say so.
    subroutine impose_value(system, node, value)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: node
        real(dp), intent(in) :: value
        !: call todo('impose_value', [system%F(node), value])
        integer :: i
        do i = first(system%A, node), last(system%A, node)
            system%F(i) = system%F(i) - get(system%A, i, node)*value
        end do
        call fix_to_zero(system, node)
        system%F(node) = value
        !: end
    end subroutine

    ! p u + q u' = g at an end node. Integration by parts leaves factor*u' on the right of that node's equation,
    ! where the factor is -1 at a and 1 at b. Put u' = (g - p u)/q into it.
    subroutine impose_flux(system, node, factor, p, q, g)
        type(linear_system), intent(inout) :: system
        integer, intent(in) :: node
        real(dp), intent(in) :: factor, p, q, g
        !: call todo('impose_flux', [system%F(node), factor, p, q, g])
        system%F(node) = system%F(node) + factor*g/q
        call add(system%A, node, node, factor*p/q)
        !: end
    end subroutine

    ! Finite differences, in place of half_cells: the first and the last row say (u at the end - u beside it)/h = 0.
    subroutine one_sided_ends(system, x)
        type(linear_system), intent(inout) :: system
        real(dp), intent(in) :: x(:)
        !: call todo('one_sided_ends', [system%F, x])
        integer :: i
        do i = 1, size(x), size(x) - 1
            call put(system%A, i, merge(2, i - 1, i == 1), -1/(x(2) - x(1)))
            call put(system%A, i, i, 1/(x(2) - x(1)))
        end do
        !: end
    end subroutine

end module
