! Arithmetic modulo x^2 - 2, y^2 - x and 101.
program triangular_set
  use libpoly
  implicit none
  integer(c_int64_t), parameter :: p = 101, degrees(2) = [2, 2]
  ! The first has dims (3), and the second (2, 3).
  integer(c_int64_t), parameter :: polys(9) = [99, 0, 1,  0, 100, 0, 0, 1, 0]
  integer(c_int64_t) :: a(0:1, 0:1), inverse(0:1, 0:1), c(0:1, 0:1)
  type(c_ptr) :: ts

  if (poly_ts_new(ts, polys, degrees, 2_c_int64_t, p) /= POLY_OK) error stop
  a = reshape([1, 0, 1, 0], shape(a))  ! 1 + y
  if (poly_ts_mul(c, a, a, ts) /= POLY_OK) error stop
  print '(*(i0, :, 1x))', c
  if (any([c] /= [1, 1, 2, 0])) error stop 'the square is not 1 + x + 2y'

  if (poly_ts_inv(inverse, a, ts) /= POLY_OK) error stop
  if (poly_ts_mul(c, a, inverse, ts) /= POLY_OK) error stop
  if (any([c] /= [1, 0, 0, 0])) error stop 'wrong inverse'
  call poly_ts_free(ts)
end program
