! Fortran's arrays are laid out as libpoly's: a(i, j) is the coefficient of x^i y^j.
program array_product
  use libpoly
  implicit none
  integer(c_int64_t), parameter :: p = 998244353
  integer(c_int64_t) :: a(0:1, 0:1), b(0:2, 0:0), c(0:3, 0:1)

  a = reshape([1, 1, 1, 0], shape(a))  ! 1 + x + y
  b(:, 0) = [2, 0, 3]                  ! 2 + 3x^2
  if (poly_zp_mul_nd(c, a, shape(a, c_int64_t), b, shape(b, c_int64_t), 2_c_int64_t, p) /= POLY_OK) &
    error stop 'the call failed'
  print '(4(i0, :, 1x))', c
  if (any(c /= reshape([2, 2, 3, 3, 2, 0, 3, 0], shape(c)))) error stop 'wrong product'
end program
