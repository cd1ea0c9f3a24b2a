! Build: gfortran example.f90 $(pkg-config --cflags --libs escalier-fortran)
program example
  use escalier
  implicit none
  type(c_ptr) :: ring, ideal, basis, text, error = c_null_ptr
  character(len=:), allocatable :: printed
  integer(c_int) :: status

  status = esc_ring_new("x,y", 0_c_int64_t, "lp", ring, error)
  call esc_require(status, error)
  status = esc_ideal_parse(ring, "x^2 + y^2 - 1, x*y - 1/4", c_null_ptr, ideal, error)
  call esc_require(status, error)
  status = esc_ideal_groebner_basis(ideal, context=c_null_ptr, result=basis, error=error)
  call esc_require(status, error)
  status = esc_ideal_to_string(basis, text, error)
  call esc_require(status, error)
  call esc_take_string(text, printed)
  print "(a)", printed

  call esc_ideal_free(basis)
  call esc_ideal_free(ideal)
  call esc_ring_free(ring)
end program
