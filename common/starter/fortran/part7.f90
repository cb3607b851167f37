! Your solver, part 7: -eps u'' + c u = f, whose layers have the width s = sqrt(eps/c).
module part7
    use part6
    implicit none

contains

    ! The stiffness plus the mass, for a constant eps and c.
    function layer_matrix(left, right, eps, c) result(matrix)
        real(dp), intent(in) :: left, right, eps, c
        real(dp) :: matrix(2, 2)
        !: call todo('layer_matrix', [left, right, eps, c])
        !: matrix = 0
        matrix = reshape(eps/(right - left)*[1, -1, -1, 1] + c*(right - left)/6*[2, 1, 1, 2], [2, 2])
        !: end
    end function

    ! The meshes are for (0, 1), and have n interior vertices. Start each from the uniform one, and move its vertices.

    ! A quarter of the elements go into each layer, which ends at t = min(1/4, 2 s ln(n + 1)). 4 divides n + 1.
    function shishkin_mesh(s, n) result(x)
        real(dp), intent(in) :: s
        integer, intent(in) :: n
        real(dp) :: x(n + 2)
        !: call todo('shishkin_mesh', [s])
        !: x = uniform_mesh(0d0, 1d0, n)
        integer :: i
        real(dp) :: t
        x = uniform_mesh(0d0, 1d0, n)
        t = min(0.25d0, 2*s*log(n + 1d0))
        do i = 2, n/2 + 1
            x(i) = merge(4*t*x(i), t + (4*x(i) - 1)*(0.5d0 - t), x(i) <= 0.25d0)
            x(n + 3 - i) = 1 - x(i)
        end do
        !: end
    end function

    ! Each element holds an equal share of the integral of max(1, exp(-d/(2 s))/s), at a distance d from the nearer end.
    function bakhvalov_mesh(s, n) result(x)
        real(dp), intent(in) :: s
        integer, intent(in) :: n
        real(dp) :: x(n + 2)
        !: call todo('bakhvalov_mesh', [s])
        !: x = uniform_mesh(0d0, 1d0, n)
        integer :: i
        real(dp) :: d0, m0, m
        x = uniform_mesh(0d0, 1d0, n)
        d0 = min(0.5d0, 2*s*log(1/s))
        m0 = 2*(1 - exp(-d0/(2*s)))
        do i = 2, n/2 + 1
            m = 2*x(i)*(m0 + 0.5d0 - d0)
            x(i) = d0 + m - m0
            if (m < m0) x(i) = -2*s*log(1 - m/2)
            x(n + 3 - i) = 1 - x(i)
        end do
        !: end
    end function

    ! A mesh of your own design, for the task that asks for one. Where does its solution bend, and where not?
    function own_mesh(s, n) result(x)
        real(dp), intent(in) :: s
        integer, intent(in) :: n
        real(dp) :: x(n + 2)
        !: call todo('own_mesh', [s])
        !: x = uniform_mesh(0d0, 1d0, n)
        integer :: i
        x = [(-2*s*log(1 - real(i, dp)/n), i = 0, n - 1), 4*s*log(real(n, dp)), 1d0]  ! all in the one layer, at 0
        !: end
    end function

end module
