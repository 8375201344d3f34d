! The real roots of a shifted polynomial, from integers to fractions of integers.
program real_roots
  use libpoly
  implicit none
  integer, parameter :: i8 = c_int64_t
  integer(i8) :: count, top(2), bottom(2)
  type(c_ptr) :: f, shift, lo, hi, width

  ! x^2 - 2 becomes (x - 3)^2 - 2.
  if (poly_z_array_new(f, 3_i8) /= POLY_OK) error stop
  if (poly_z_array_new(shift, 1_i8) /= POLY_OK) error stop
  if (poly_z_array_set_i64(f, [-2_i8, 0_i8, 1_i8], 3_i8) /= POLY_OK) error stop
  if (poly_z_array_set_i64(shift, [-3_i8], 1_i8) /= POLY_OK) error stop
  if (poly_z_taylor_shift(f, f, 3_i8, shift) /= POLY_OK) error stop

  if (poly_q_array_new(lo, 2_i8) /= POLY_OK) error stop
  if (poly_q_array_new(hi, 2_i8) /= POLY_OK) error stop
  if (poly_q_array_new(width, 1_i8) /= POLY_OK) error stop
  if (poly_q_array_set_i64(width, [1_i8], [10_i8**6], 1_i8) /= POLY_OK) error stop
  if (poly_z_real_roots(lo, hi, count=count, a=f, na=3_i8, width=width) /= POLY_OK) error stop
  if (poly_q_array_get_i64(top, bottom, lo, count) /= POLY_OK) error stop
  print '(2f10.6)', dble(top) / dble(bottom)
  if (any(abs(dble(top) / dble(bottom) - (3 + [-1, 1] * sqrt(2d0))) > 1d-6)) error stop

  call poly_z_array_free(f)
  call poly_z_array_free(shift)
  call poly_q_array_free(lo)
  call poly_q_array_free(hi)
  call poly_q_array_free(width)
end program
