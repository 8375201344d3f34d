! The series 1 / (1 - x/2 - y) up to total degree 10, in quadruple precision.
program series
  use, intrinsic :: iso_fortran_env, only: real128
  use libpoly
  implicit none
  integer, parameter :: i8 = c_int64_t
  real(real128), target :: given(3) = [1.0_real128, -0.5_real128, -1.0_real128]
  integer(i8) :: powers(2, 3) = reshape([0, 0, 1, 0, 0, 1], [2, 3])  ! a column for each term
  real(real128), allocatable, target :: coefficients(:)
  integer(i8), allocatable :: exponents(:, :)
  integer(i8) :: count
  type(c_ptr) :: a, inverse, kept

  if (poly_sparse_new(a, c_loc(given), powers, 3_i8, 2_i8, POLY_RING_QUAD, limbs=0_i8) &
      /= POLY_OK) error stop
  if (poly_truncation_total_degree(kept, 10_i8) /= POLY_OK) error stop
  if (poly_sparse_inv(inverse, a, kept) /= POLY_OK) error stop

  if (poly_sparse_shape(count, a=inverse) /= POLY_OK) error stop
  allocate(coefficients(count), exponents(2, count))
  if (poly_sparse_get(c_loc(coefficients), exponents, inverse) /= POLY_OK) error stop
  print '(i0, a, f0.10)', count, ' terms, which add up to ', sum(coefficients)
  if (count /= 66 .or. abs(sum(coefficients) - 2 * (1.5_real128**11 - 1)) > 1e-30_real128) error stop

  call poly_sparse_free(a)
  call poly_sparse_free(inverse)
  call poly_truncation_free(kept)
end program
