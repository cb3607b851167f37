! What every lab's program uses. There is nothing to fill in here.
module tools
    implicit none
    integer, parameter :: dp = kind(1d0)
    real(dp), parameter :: pi = acos(-1d0)

    ! A square matrix whose row i is zero outside the columns first(A, i) to last(A, i).
    ! Use get(A, i, j), call put(A, i, j, value) and call add(A, i, j, value).
    type band
        integer :: size = 0, reach = 0
        real(dp), allocatable :: entries(:, :)
    end type

    ! A u = F, with a row for every node.
    type linear_system
        type(band) :: A
        real(dp), allocatable :: F(:)
    end type

    abstract interface
        real(dp) function function_of_x(x)
            import :: dp
            real(dp), intent(in) :: x
        end function
    end interface

    interface as_rows
        module procedure number_as_rows, vector_as_rows, matrix_as_rows, band_as_rows, system_as_rows
    end interface

    character(64) :: missing = ''  ! the first unwritten function that was called
    character(:), allocatable, private :: lab_name, panels
    integer, private :: log_unit, panel_count = 0

contains

    ! The vertices x(1) = a, ..., x(n + 2) = b.
    function uniform_mesh(a, b, n) result(x)
        real(dp), intent(in) :: a, b
        integer, intent(in) :: n
        real(dp) :: x(n + 2)
        integer :: i
        x = [(a + (b - a)*i/(n + 1), i = 0, n), b]
    end function

    ! ---- What is written so far. check reads this log.

    subroutine begin_lab(name)
        character(*), intent(in) :: name
        lab_name = name
        panels = ''
        open (newunit=log_unit, file=name//'_steps.txt', status='replace')
    end subroutine

    subroutine note(line)
        character(*), intent(in) :: line
        print '(a)', line
        write (log_unit, '(a)') line
        flush (log_unit)
    end subroutine

    subroutine give_up(reason)
        character(*), intent(in) :: reason
        call note('stopped '//trim(reason))
        stop 1
    end subroutine

    ! The numbers only keep the compiler from warning of unused arguments.
    subroutine todo(name, numbers)
        character(*), intent(in) :: name
        real(dp), intent(in) :: numbers(:)
        if (missing == '' .and. size(numbers) >= 0) missing = name
    end subroutine

    ! A number of your sheet, from parameters.txt.
    real(dp) function parameter(name)
        character(*), intent(in) :: name
        character(256) :: line
        integer :: unit, status
        open (newunit=unit, file='parameters.txt', status='old', action='read', iostat=status)
        do while (status == 0)
            read (unit, '(a)', iostat=status) line
            if (status /= 0 .or. index(adjustl(line), name//' ') /= 1 .or. index(line, ',') > 0) cycle
            read (line(index(line, name) + len(name):), *, iostat=status) parameter
            close (unit)
            if (status == 0) return
        end do
        call give_up('parameters.txt, in the current folder, needs a line with '//name//' and a number')
    end function

    ! ---- Linear systems

    type(band) function empty_band(size, reach) result(A)
        integer, intent(in) :: size, reach
        A%size = size
        A%reach = reach
        allocate (A%entries(-reach:reach, size), source=0d0)
    end function

    type(linear_system) function empty_system(size, reach) result(system)
        integer, intent(in) :: size, reach
        system%A = empty_band(size, reach)
        allocate (system%F(size), source=0d0)
    end function

    pure integer function first(A, i)
        type(band), intent(in) :: A
        integer, intent(in) :: i
        first = max(i - A%reach, 1)
    end function

    pure integer function last(A, i)
        type(band), intent(in) :: A
        integer, intent(in) :: i
        last = min(i + A%reach, A%size)
    end function

    real(dp) function get(A, i, j)
        type(band), intent(in) :: A
        integer, intent(in) :: i, j
        call require_inside(A, i, j)
        get = A%entries(j - i, i)
    end function

    subroutine put(A, i, j, value)
        type(band), intent(inout) :: A
        integer, intent(in) :: i, j
        real(dp), intent(in) :: value
        call require_inside(A, i, j)
        A%entries(j - i, i) = value
    end subroutine

    subroutine add(A, i, j, value)
        type(band), intent(inout) :: A
        integer, intent(in) :: i, j
        real(dp), intent(in) :: value
        call put(A, i, j, get(A, i, j) + value)
    end subroutine

    subroutine require_inside(A, i, j)
        type(band), intent(in) :: A
        integer, intent(in) :: i, j
        character(200) :: reason
        if (i >= 1 .and. i <= A%size .and. j >= first(A, i) .and. j <= last(A, i)) return
        write (reason, '(3(a, i0), a)') 'the entry (', i, ', ', j, ') lies outside the band: rows run from 1 to ', &
            A%size, ', and row i has only the columns first(A, i) to last(A, i)'
        call give_up(reason)
    end subroutine

    ! ---- Trying one function on small numbers

    real(dp) function parabola(x)
        real(dp), intent(in) :: x
        parabola = x**2
    end function

    real(dp) function parabola_slope(x)
        real(dp), intent(in) :: x
        parabola_slope = 2*x
    end function

    function by_rows(count, numbers) result(rows)
        integer, intent(in) :: count
        real(dp), intent(in) :: numbers(:)
        real(dp) :: rows(count, size(numbers)/count)
        rows = reshape(numbers, shape(rows), order=[2, 1])
    end function

    ! From the rows of A, each with its F at the end.
    type(linear_system) function system_of(rows) result(system)
        real(dp), intent(in) :: rows(:, :)
        integer :: i, j
        system = empty_system(size(rows, 1), merge(2, 1, abs(rows(3, 1)) > 0))
        do i = 1, system%A%size
            do j = first(system%A, i), last(system%A, i)
                call put(system%A, i, j, rows(i, j))
            end do
        end do
        system%F(:) = rows(:, size(rows, 2))
    end function

    function number_as_rows(number) result(rows)
        real(dp), intent(in) :: number
        real(dp) :: rows(1, 1)
        rows = number
    end function

    function vector_as_rows(vector) result(rows)
        real(dp), intent(in) :: vector(:)
        real(dp) :: rows(1, size(vector))
        rows(1, :) = vector
    end function

    function matrix_as_rows(matrix) result(rows)
        real(dp), intent(in) :: matrix(:, :)
        real(dp) :: rows(size(matrix, 1), size(matrix, 2))
        rows = matrix
    end function

    function band_as_rows(A) result(rows)
        type(band), intent(in) :: A
        real(dp) :: rows(A%size, A%size)
        integer :: i
        rows = 0
        do i = 1, A%size
            rows(i, first(A, i):last(A, i)) = A%entries(first(A, i) - i:last(A, i) - i, i)
        end do
    end function

    function system_as_rows(system) result(rows)
        type(linear_system), intent(in) :: system
        real(dp) :: rows(system%A%size, system%A%size + 1)
        rows = reshape([band_as_rows(system%A), system%F], shape(rows))
    end function

    function as_text(rows) result(text)
        real(dp), intent(in) :: rows(:, :)
        character(800) :: text
        character(24) :: number
        integer :: i, j
        text = ''
        do i = 1, size(rows, 1)
            do j = 1, size(rows, 2)
                write (number, '(1pg0.6)') rows(i, j) + 0
                if (scan(number, 'EN') == 0) number = number(:verify(number, '0 ', back=.true.))
                text = trim(text)//' '//number(:verify(number, '. ', back=.true.))
            end do
            text = trim(text)//merge(']', ';', i == size(rows, 1))
        end do
        text(1:1) = '['
    end function

    subroutine try_step(name, rows, expected, tolerance)
        character(*), intent(in) :: name
        real(dp), intent(in) :: rows(:, :), expected(:, :)
        real(dp), intent(in), optional :: tolerance
        real(dp) :: allowed
        logical :: is_right
        allowed = 1d-9
        if (present(tolerance)) allowed = tolerance
        is_right = all(shape(rows) == shape(expected))
        if (is_right) is_right = all(abs(rows - expected) <= allowed*(1 + abs(expected)))
        if (missing /= '') then
            call note('todo    '//trim(missing))
        else if (is_right) then
            call note('right   '//name)
        else
            call note('wrong   '//name//' gives '//trim(as_text(rows))//', and should give '//trim(as_text(expected)))
        end if
        missing = ''
    end subroutine

    ! ---- Files and the figure

    subroutine write_rows(name, rows, heading)
        character(*), intent(in) :: name, heading
        real(dp), intent(in) :: rows(:, :)
        integer :: unit, i
        open (newunit=unit, file=name, status='replace')
        write (unit, '(a)') '# '//heading
        do i = 1, size(rows, 1)
            write (unit, '(*(es25.16e3))') rows(i, :)
        end do
        close (unit)
    end subroutine

    subroutine add_panel(name, settings, plot)
        character(*), intent(in) :: name, settings, plot
        panels = panels//settings//"; set title '"//name//"'"//new_line('a')//plot//new_line('a')
        panel_count = panel_count + 1
    end subroutine

    subroutine end_task(name)
        character(*), intent(in) :: name
        if (missing == '') then
            call note('wrote   '//name)
        else
            call note('waiting '//name//' has zeros until you write '//trim(missing))
        end if
        missing = ''
    end subroutine

    ! Writes x and u, and beside them the system, from which check can tell which step is wrong.
    subroutine save_solution(name, x, u, system)
        character(*), intent(in) :: name
        real(dp), intent(in) :: x(:), u(:)
        type(linear_system), intent(in) :: system
        integer :: dot, unit, i, j
        dot = index(name, '.', back=.true.)
        if (dot == 0) dot = len(name) + 1
        call write_rows(name, reshape([x, merge(u, 0*x, missing == '')], [size(x), 2]), 'x u')
        call write_rows(name(:dot - 1)//'_vector'//name(dot:), reshape(system%F, [size(x), 1]), 'F')
        open (newunit=unit, file=name(:dot - 1)//'_matrix'//name(dot:), status='replace')
        do i = 1, size(x)
            do j = first(system%A, i), last(system%A, i)
                write (unit, '(2i9, es25.16e3)') i, j, get(system%A, i, j)
            end do
        end do
        close (unit)
        call add_panel(name, "unset logscale; set xlabel 'x'; set ylabel 'u'", 'plot '// &
                       merge('        ', '[][-1:1]', missing == '')//" '"//name//"' with linespoints pt 7 ps 0.5 notitle")
        call end_task(name)
    end subroutine

    ! headings has a word for each column.
    subroutine save_table(name, results, headings)
        character(*), intent(in) :: name, headings
        real(dp), intent(in) :: results(:, :)
        real(dp) :: rows(size(results, 1), size(results, 2))
        rows = results
        if (missing /= '') rows(:, 2:) = 0
        call write_rows(name, rows, headings)
        if (all(rows > 0) .and. size(rows, 1) > 1) then
            call add_panel(name, "h = '"//headings//"'; set logscale xy; set xlabel word(h, 1); unset ylabel", &
                           "plot for [k = 2:words(h)] '"//name//"' using 1:k with linespoints title word(h, k)")
        end if
        call end_task(name)
    end subroutine

    ! Draws all that was saved.
    subroutine end_lab()
        integer :: unit, height, status, failure
        height = (panel_count + 2)/3
        open (newunit=unit, file=lab_name//'.gp', status='replace')
        write (unit, '(a, i0, a)') 'set terminal pngcairo size 1500,', 420*height, " noenhanced"
        write (unit, '(a, i0, a)') "set output '"//lab_name//".png'; set grid; set key below; set multiplot layout ", height, ',3'
        write (unit, '(a)') panels//'unset multiplot'
        close (unit)
        status = 1
        failure = 0
        if (height > 0) call execute_command_line('gnuplot '//lab_name//'.gp', exitstat=status, cmdstat=failure)
        if (status == 0 .and. failure == 0) then
            call note('done    the figure is '//lab_name//'.png')
        else
            call note('done    with no figure; that needs Gnuplot')
        end if
    end subroutine

end module
