! Your solver, part 6: -(alpha u')' + c u = f, where alpha and c are functions.
module part6
    use part5
    implicit none

contains

    ! A coefficient with a jump, to try your functions on.
    real(dp) function stair(x)
        real(dp), intent(in) :: x
        stair = merge(1, 5, x < 1.05d0)
    end function

    ! The stiffness plus the mass, with alpha and c taken at the middle of the element.
    function frozen_matrix(left, right, alpha, c) result(matrix)
        real(dp), intent(in) :: left, right
        procedure(function_of_x) :: alpha, c
        real(dp) :: matrix(2, 2)
        !: call todo('frozen_matrix', [alpha(left), c(right)])
        !: matrix = 0
        real(dp) :: h
        h = right - left
        matrix = reshape(alpha(left + h/2)/h*[1, -1, -1, 1] + c(left + h/2)*h/6*[2, 1, 1, 2], [2, 2])
        !: end
    end function

    ! The two factors for impose_flux: what integration by parts now leaves beside u' at a, and at b.
    function flux_factors(alpha, a, b) result(factors)
        procedure(function_of_x) :: alpha
        real(dp), intent(in) :: a, b
        real(dp) :: factors(2)
        !: call todo('flux_factors', [a, alpha(b)])
        !: factors = 0
        factors = [-alpha(a), alpha(b)]
        !: end
    end function

    ! The same matrix, integrated by gauss_rule. No rule can follow a jump, so split the element at each of the jumps
    ! that lies inside it. They are in increasing order. The hats stay those of the whole element.
    function integrated_matrix(left, right, alpha, c, jumps) result(matrix)
        real(dp), intent(in) :: left, right, jumps(:)
        procedure(function_of_x) :: alpha, c
        real(dp) :: matrix(2, 2)
        !: call todo('integrated_matrix', [alpha(left), c(right), jumps])
        !: matrix = 0
        integer :: piece, k, i
        real(dp) :: cuts(count(left < jumps .and. jumps < right) + 2), width, x, hats(2), slopes(2)
        cuts = [left, pack(jumps, left < jumps .and. jumps < right), right]
        slopes = [-1, 1]/(right - left)
        matrix = 0
        do piece = 1, size(cuts) - 1
            width = cuts(piece + 1) - cuts(piece)
            do k = 1, size(gauss_rule)
                x = cuts(piece) + gauss_rule(k)%t*width
                hats = [right - x, x - left]/(right - left)
                do i = 1, 2
                    matrix(i, :) = matrix(i, :) + width*gauss_rule(k)%weight*(alpha(x)*slopes(i)*slopes + c(x)*hats(i)*hats)
                end do
            end do
        end do
        !: end
    end function

end module
