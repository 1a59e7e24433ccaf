! A user's program. Its argument is the folder of reference tables.
module loads
  use, intrinsic :: iso_c_binding
  implicit none
contains
  integer(c_int) function exponential(data, count, x, y, z, values) bind(c)
    real(c_double), intent(in) :: data
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: x(count), y(count), z(count)
    real(c_double), intent(out) :: values(count)
    values = exp(x + 0 * y + data * z)
    exponential = 0
  end function
end module

program client
  use addedmass
  use loads
  implicit none
  real(c_double), target :: rate = 0.5_c_double
  real(c_double) :: expected(4), c(0:7, 0:7, 2), back(0:7, 0:7, 2), samples(16, 8)
  type(addedmass_result) :: result
  type(addedmass_response) :: response(1)
  type(c_ptr) :: plan
  character(200, kind=c_char) :: message

  call reference('loads', 'exp(x+z/2),exp(x+z/2),high,', expected(1:1))
  call ok(addedmass_added_mass(addedmass_load(function=c_funloc(exponential), data=c_loc(rate)), ADDEDMASS_HIGH, result=result))
  if (.not. abs(result%value - expected(1)) < 1e-11) error stop 'added mass'

  call reference('depth', '1,2,', expected)
  call ok(addedmass_waves([1.0_c_double], 1_c_size_t, 2.0_c_double, response, 1_c_size_t, addedmass_options(threads=1)))
  if (.not. all(abs([response%a11, response%b11, response%a33, response%b33] - expected) < 1e-9)) error stop 'waves'

  ! The sine of degree 5 and order 2.
  c = 0
  c(2, 5, 2) = 1
  call ok(addedmass_sphere_create(max_degree=7, max_order=7, plan=plan))
  call ok(addedmass_sphere_synthesize(plan, c, size(c, kind=c_size_t), samples, size(samples, kind=c_size_t)))
  call ok(addedmass_sphere_analyze(plan, samples, size(samples, kind=c_size_t), back, size(back, kind=c_size_t)))
  if (.not. (all(abs(back - c) < 1e-14) .and. all(abs(samples(5, :)) < 1e-14))) error stop 'transform'
  call ok(addedmass_free(plan))

  if (addedmass_added_mass(addedmass_load(mode=4), ADDEDMASS_LOW, result=result) /= ADDEDMASS_BAD_INPUT) error stop 'status'
  call ok(addedmass_last_error(message, len(message, c_size_t)))
  if (message(:index(message, c_null_char) - 1) /= 'mode is 4; it must be from 1 to 3.') error stop 'message'
  print '(a)', 'The Fortran client agrees with the references.'
contains
  subroutine ok(status)
    integer(c_int), intent(in) :: status
    if (status /= ADDEDMASS_OK) error stop 'a call failed'
  end subroutine

  subroutine reference(table, prefix, values)
    character(*), intent(in) :: table, prefix
    real(c_double), intent(out) :: values(:)
    character(1000) :: line
    integer :: unit
    call get_command_argument(1, line)
    open (newunit=unit, file=trim(line)//'/'//table//'.csv', action='read')
    do while (index(line, prefix) /= 1)
      read (unit, '(a)') line
    end do
    read (line(len(prefix) + 1:), *) values
    close (unit)
  end subroutine
end program
