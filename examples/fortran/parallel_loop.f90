! Calls from a parallel loop. Inside one, libpoly starts no threads of its own.
program parallel_loop
  use libpoly
  implicit none
  integer(c_int64_t), parameter :: p = 998244353, n = 100000
  integer(c_int64_t), allocatable :: a(:), c(:)
  integer(c_int64_t) :: middle(8), k

  !$omp parallel do private(a, c)
  do k = 1, size(middle)
    allocate(a(n), source=k)
    allocate(c(2 * n - 1))
    if (poly_zp_sqr(c, a, n, p) /= POLY_OK) error stop
    middle(k) = c(n)
    deallocate(a, c)
  end do
  print '(*(i0, :, 1x))', middle
  if (any(middle /= [(n * k**2, k = 1, size(middle))])) error stop 'wrong squares'
end program
