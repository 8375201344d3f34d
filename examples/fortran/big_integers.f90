! Long integers without GMP's types: as words of two's complement, and behind a pointer.
program big_integers
  use libpoly
  implicit none
  integer, parameter :: i8 = c_int64_t
  integer(i8) :: a(2) = [2_i8**62, -3_i8], square(2, 3)
  type(c_ptr) :: f, power
  character(len=200) :: text

  ! One word for each coefficient in, and two out.
  if (poly_z_mul_limbs(square, 2_i8, a, 2_i8, 1_i8, a, 2_i8, 1_i8) /= POLY_OK) error stop
  if (any(square(:, 1) /= [0_i8, 2_i8**60])) error stop 'the constant term is not 2^124'

  if (poly_z_array_new(f, 2_i8) /= POLY_OK) error stop
  if (poly_z_array_new(power, 4_i8) /= POLY_OK) error stop
  if (poly_z_array_set_decimal(f, 2_i8, '100000000000 -1' // c_null_char) /= POLY_OK) error stop
  if (poly_z_pow(power, f, 2_i8, 3_i8) /= POLY_OK) error stop
  if (poly_z_array_get_decimal(text, len(text, i8), a=power, len=4_i8) /= POLY_OK) error stop
  text = text(:index(text, c_null_char) - 1)
  print '(a)', trim(text)
  if (text /= '1' // repeat('0', 33) // ' -3' // repeat('0', 22) // ' 300000000000 -1') error stop
  call poly_z_array_free(f)
  call poly_z_array_free(power)
end program
