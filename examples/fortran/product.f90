! (1 + 2x + 3x^2)(4 + 5x) modulo 7, and a product modulo a number over 2^63.
program product
  use libpoly
  implicit none
  ! Fortran has no unsigned integers. Pass the same bits: 2^64 - 59 is -59, and n - 1 is -60.
  integer(c_int64_t), parameter :: large = -59
  integer(c_int64_t) :: a(0:2) = [1, 2, 3], b(0:1) = [4, 5], c(0:3)

  call check(poly_zp_mul(c, a, size(a, kind=c_int64_t), b, size(b, kind=c_int64_t), 7_c_int64_t))
  print '(*(i0, :, 1x))', c
  if (any(c /= [4, 6, 1, 1])) error stop 'wrong product'

  b = [large - 1, large - 1]
  call check(poly_zp_sqr(c, b, 2_c_int64_t, large))
  if (any(c(:2) /= [1, 2, 1])) error stop 'wrong square'

contains
  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == POLY_OK) return
    print *, poly_string(poly_last_error())
    error stop
  end subroutine
end program
