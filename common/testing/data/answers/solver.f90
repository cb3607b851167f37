! Finite differences for the problem of README.md, written out in the shapes that Fortran programs use.
program solver
  implicit none
  integer, parameter :: n = 7
  double precision :: h, x(0:n+1), u(0:n+1), d(n), r(n)
  integer :: i

  h = 1d0/(n + 1)
  x = [(i*h, i = 0, n + 1)]
  d = 2 + 2*h**2
  r = h**2*10*exp(x(1:n))
  u(0) = 0.5d0
  u(n+1) = -1
  r(1) = r(1) + u(0)
  do i = 2, n
    d(i) = d(i) - 1/d(i-1)
    r(i) = r(i) + r(i-1)/d(i-1)
  end do
  do i = n, 1, -1
    u(i) = (r(i) + u(i+1))/d(i)
  end do

  open (10, file='right/fortran_list.txt')
  open (11, file='right/fortran_d_exponent.txt')
  open (12, file='right/fortran_two_rows.txt')
  open (13, file='right/fortran_one_row.txt')
  open (14, file='right/fortran_decimal_comma.txt', decimal='comma')
  open (15, file='right/fortran_single.txt')
  open (16, file='unreadable/fortran_stars.txt')
  do i = 0, n + 1
    write (10, *) i + 1, x(i), u(i)
    write (11, '(2D22.12)') x(i), u(i)
    write (14, '(F8.4, ";", F16.12)') x(i), u(i)
    write (15, *) real(x(i)), real(u(i))
    write (16, '(F8.4, 1X, F10.8)') x(i), u(i)
  end do
  write (12, *) x
  write (12, *) u
  write (13, *) u
end program solver
