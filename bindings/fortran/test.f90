! Each kind of parameter, passed from Fortran: text, scalars, arrays, results, errors and the callback.
module listener
  use escalier
  implicit none
contains
  subroutine cancel_when_heard(data, stage, done, total) bind(c)
    type(c_ptr), value :: data, stage
    integer(c_int64_t), value :: done, total
    if (len(esc_string(stage)) > 0 .and. done >= 0 .and. total >= 0) call esc_context_cancel(data)
  end subroutine
end module

program test
  use listener
  implicit none
  type(c_ptr) :: ring, f, ideal, context, basis, text, error = c_null_ptr
  character(len=:), allocatable :: string
  integer(c_int32_t) :: exponents(4) = [1, 2, 0, 0]
  integer(c_int64_t) :: sizes(4) = [-1, 1, 1, 0], limbs(3) = [3, 4, 5], degree
  integer(c_size_t), parameter :: three = 3, four = 4
  logical(c_bool) :: certified = .false.

  call check(esc_string(esc_status_name(ESC_TIMEOUT)) == "timeout")
  call check(esc_string(c_null_ptr) == "")
  call check(esc_ring_new(esc_text("x"), 15_c_int64_t, result=ring, error=error) == ESC_INVALID_ARGUMENT)
  call esc_take_error(error, string)
  call check(index(string, "not a prime") > 0 .and. .not. c_associated(error))

  call ok(esc_ring_new(esc_text("x,y   "), 0_c_int64_t, result=ring))
  call ok(esc_polynomial_import(ring, exponents, four, sizes, four, limbs, three, f))
  call ok(esc_polynomial_to_string(f, text))
  call esc_take_string(text, string)
  call check(string == "-3/4*x*y^2+5")
  limbs = 0
  call ok(esc_polynomial_export(f, exponents, four, sizes, four, limbs, three))
  call ok(esc_polynomial_degree(f, degree))
  call check(all(limbs == [3, 4, 5]) .and. degree == 3)

  call ok(esc_context_new(context))
  call ok(esc_context_set_time_limit(context, 600.0_c_double))
  call ok(esc_context_set_certify(context, .true._c_bool))
  call ok(esc_context_set_progress(context, c_funloc(cancel_when_heard), context))
  call ok(esc_ideal_parse(ring, esc_text("x^2-y, x*y-1"), c_null_ptr, ideal))
  call check(esc_ideal_groebner_basis(ideal, esc_text("f4"), context, basis) == ESC_CANCELLED)
  call ok(esc_context_set_progress(context, c_null_funptr, c_null_ptr))
  call ok(esc_context_resume(context))
  call ok(esc_ideal_groebner_basis(ideal, esc_text("f4"), context, basis, certified))
  call ok(esc_ideal_to_string(basis, text))
  call esc_take_string(text, string)
  call check(string == "y^2-x, x*y-1, x^2-y" .and. certified)

  call esc_polynomial_free(f)
  call test_strings()

  call esc_ideal_free(basis)
  call esc_ideal_free(ideal)
  call esc_context_free(context)
  call esc_ring_free(ring)

contains

  ! No string is read past its end, though more of a polynomial follows it in memory.
  subroutine test_strings()
    character(len=7) :: longer = "x+y+x*y"
    character(len=20) :: padded = "x*y"
    character(kind=c_char) :: letters(6) = ["x", "+", "y", "+", "1", c_null_char]
    type(c_ptr) :: weyl

    call reads(esc_polynomial_parse(ring, longer(1:3), c_null_ptr, f), "x+y")
    call reads(esc_polynomial_parse(ring, padded, c_null_ptr, f), "x*y")
    call reads(esc_polynomial_parse(ring, "y" // c_null_char // "+x", c_null_ptr, f), "y")
    call reads(esc_polynomial_parse(ring, letters, c_null_ptr, f), "x+y+1")
    call reads(esc_polynomial_parse(ring, letters(1:3), c_null_ptr, f), "x+y")
    call reads(esc_polynomial_parse(ring, letters(3:1:-1), c_null_ptr, f), "x+y")
    call reads(parse_assumed_size(letters), "x+y+1")
    call check(esc_polynomial_parse(ring, longer(1:0), c_null_ptr, f) == ESC_PARSE)
    call check(esc_polynomial_parse(ring, "   ", c_null_ptr, f) == ESC_PARSE)

    call ok(new_weyl(longer(1:1), weyl, order="lp    "))
    call ok(esc_ring_format(weyl, result=text))
    call esc_take_string(text, string)
    call check(string == "Q<x, dx>, lp")
    call esc_ring_free(weyl)
  end subroutine

  ! Passes on optional strings, present or not.
  integer(c_int) function new_weyl(variables, weyl, parameters, order)
    character(len=*), intent(in) :: variables
    type(c_ptr), intent(inout) :: weyl
    character(len=*), intent(in), optional :: parameters, order
    new_weyl = esc_ring_new_weyl(variables, parameters, 0_c_int64_t, order, weyl)
  end function

  integer(c_int) function parse_assumed_size(letters)
    character(kind=c_char), intent(in) :: letters(*)
    parse_assumed_size = esc_polynomial_parse(ring, letters, c_null_ptr, f)
  end function

  ! Checks the polynomial that a call has left in `f`, and frees it.
  subroutine reads(status, expected)
    integer(c_int), intent(in) :: status
    character(len=*), intent(in) :: expected
    call ok(status)
    call ok(esc_polynomial_to_string(f, text))
    call esc_take_string(text, string)
    call check(string == expected)
    call esc_polynomial_free(f)
    f = c_null_ptr
  end subroutine

  subroutine check(holds)
    logical, intent(in) :: holds
    integer, save :: number = 0
    number = number + 1
    if (.not. holds) error stop number
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call check(status == ESC_OK)
  end subroutine
end program
