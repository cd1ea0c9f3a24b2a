! Escalier for Fortran: every function of escalier.h, and helpers for strings and errors.
! Handles are type(c_ptr), and indices start at 0, as in C.
module escalier
  use escalier_c
  implicit none
  private :: from_c

contains

  subroutine from_c(text, string)
    type(c_ptr), intent(in) :: text
    character(len=:), allocatable, intent(out) :: string
    character(kind=c_char), pointer :: characters(:)
    integer(c_size_t) :: i
    interface
      pure function strlen(text) bind(c)
        import
        type(c_ptr), value :: text
        integer(c_size_t) :: strlen
      end function
    end interface
    if (.not. c_associated(text)) then
      string = ""
      return
    end if
    call c_f_pointer(text, characters, [strlen(text)])
    allocate (character(len=size(characters, kind=c_size_t)) :: string)
    do i = 1, size(characters, kind=c_size_t)
      string(i:i) = characters(i)
    end do
  end subroutine

  ! A Fortran string as C reads it: without trailing blanks, and ended by a zero byte. The functions of this module
  ! take strings with or without it.
  pure function esc_text(string) result(text)
    character(len=*), intent(in) :: string
    character(kind=c_char, len=len_trim(string) + 1) :: text
    text = trim(string) // c_null_char
  end function

  ! A copy of a C string that stays with its owner, such as esc_version(). NULL gives "".
  function esc_string(text) result(string)
    type(c_ptr), intent(in) :: text
    character(len=:), allocatable :: string
    call from_c(text, string)
  end function

  ! Moves a string that the library has handed over into `string`, frees it, and nulls `text`.
  subroutine esc_take_string(text, string)
    type(c_ptr), intent(inout) :: text
    character(len=:), allocatable, intent(out) :: string
    call from_c(text, string)
    call esc_string_free(text)
    text = c_null_ptr
  end subroutine

  ! Moves the message of an error into `message`, frees the error, and nulls `error`.
  subroutine esc_take_error(error, message)
    type(c_ptr), intent(inout) :: error
    character(len=:), allocatable, intent(out) :: message
    call from_c(esc_error_message(error), message)
    call esc_error_free(error)
    error = c_null_ptr
  end subroutine

  ! For programs that cannot go on after a failure: unless `status` is ESC_OK, stops with the message of `error`.
  subroutine esc_require(status, error)
    integer(c_int), intent(in) :: status
    type(c_ptr), intent(inout) :: error
    character(len=:), allocatable :: message
    if (status == ESC_OK) return
    call esc_take_error(error, message)
    error stop esc_string(esc_status_name(status)) // ": " // message
  end subroutine
end module escalier
