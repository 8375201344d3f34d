AC_PREREQ([2.69])
AC_INIT([libpoly], [0.1.0])
AC_CONFIG_SRCDIR([include/libpoly.h])

: ${CXXFLAGS=-O2 -g1}
: ${CFLAGS=-O2}
AC_PROG_CC
AC_PROG_CXX
AC_CHECK_TOOL([AR], [ar], [ar])
AC_LANG([C++])

# Every requirement is checked before failing, so that one message names all that is missing.
missing=
AC_DEFUN([POLY_MISSING], [missing="$missing
  $1"])

AC_MSG_CHECKING([for C++20 and 128-bit integers])
user_cxxflags=$CXXFLAGS
CXXFLAGS="$CXXFLAGS -std=c++20"
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[#include <span>]], [[return __builtin_bit_cast(unsigned, 0) + sizeof(__int128);]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   POLY_MISSING([a C++20 compiler for a 64-bit system: g++ 11 or clang 14 or later (Debian: g++)])])
CXXFLAGS=$user_cxxflags

AC_OPENMP
AS_IF([test "x$ac_cv_prog_cxx_openmp" = xunsupported || test "x$enable_openmp" = xno],
      [POLY_MISSING([OpenMP for $CXX (Debian: part of g++; libomp-dev for clang)])])

# POLY_LIBRARY(name, header, link flag, expression, if missing, if found)
AC_DEFUN([POLY_LIBRARY], [
  AC_MSG_CHECKING([for $1])
  user_libs=$LIBS
  LIBS="$3 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[$2]], [[$4;]])], [AC_MSG_RESULT([yes]); $6], [AC_MSG_RESULT([no]); $5])
  LIBS=$user_libs])

POLY_LIBRARY([GMP], [#include <gmp.h>], [-lgmp], [mpz_t x; mpz_init(x)],
             [POLY_MISSING([GMP, with its header (Debian: libgmp-dev)])])
POLY_LIBRARY([hwloc], [#include <hwloc.h>], [-lhwloc], [hwloc_get_api_version()],
             [POLY_MISSING([hwloc, with its header (Debian: libhwloc-dev)])])
POLY_LIBRARY([CMocka], [#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
extern "C" {
#include <cmocka.h>
}], [-lcmocka], [assert_true(1)],
             [AC_MSG_WARN([CMocka is missing (Debian: libcmocka-dev); only 'make check' needs it])])

POLY_LIBRARY([PARI], [#include <pari/pari.h>], [-lpari], [pari_init(0, 0)],
             [AC_MSG_NOTICE([PARI is missing (Debian: libpari-dev); only the binding for GP needs it])],
             [AC_SUBST([HAVE_PARI], [yes])])

AC_ARG_VAR([PYTHON], [Python 3.9 or later, which generates the kernels])
AC_CHECK_PROGS([PYTHON], [python3 python], [false])
AS_IF([$PYTHON -c 'import sys; sys.exit(sys.version_info < (3, 9))'], [],
      [POLY_MISSING([Python 3.9 or later (Debian: python3)])])

AS_IF([test -n "$missing"], [AC_MSG_ERROR([libpoly needs these, which were not found:$missing
On Debian and Ubuntu, 'make deps' installs them.])])

# For libpoly.pc. One that has no static form would only break the links that do not need it.
AC_MSG_CHECKING([which libraries a static hwloc needs])
HWLOC_STATIC_LIBS=
user_libs=$LIBS
for library in $(${PKG_CONFIG-pkg-config} --static --libs-only-l hwloc 2>/dev/null); do
  test "$library" = -lhwloc && continue
  LIBS="-static $library"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [HWLOC_STATIC_LIBS="$HWLOC_STATIC_LIBS $library"])
done
LIBS=$user_libs
AC_MSG_RESULT([${HWLOC_STATIC_LIBS:-none}])
AC_SUBST([HWLOC_STATIC_LIBS])

AC_MSG_CHECKING([which kernel sets to build])
KERNEL_SETS=generic
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([], [return __x86_64__;])], [KERNEL_SETS="generic avx2 avx512 avx512ifma"])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([], [return __aarch64__;])], [KERNEL_SETS="generic neon"])
AC_MSG_RESULT([$KERNEL_SETS])
AC_SUBST([KERNEL_SETS])

AC_CONFIG_FILES([config.mk])
AC_OUTPUT
