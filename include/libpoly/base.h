/* Statuses, algorithm numbers and facts about the library. Part of <libpoly.h>. */
#ifndef POLY_BASE_H
#define POLY_BASE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

enum poly_status {
  POLY_OK = 0,
  POLY_EINVAL = 1, /* NULL, a negative length, a modulus under 2, or another invalid argument */
  POLY_ERANGE = 2, /* a coefficient that is not reduced */
  POLY_ENOMEM = 3,
  POLY_EDIVZERO = 4,
  POLY_ENOTUNIT = 5, /* a zero divisor had to be inverted */
  POLY_EINEXACT = 6,
  POLY_ENOROOT = 7, /* no root of unity of that order */
  POLY_ELIMIT = 8,  /* a length over 2^38, or past another stated limit */
  POLY_EPARSE = 9,
  POLY_EIO = 10,
  POLY_EINTERRUPTED = 11
};

/* For the functions that end in _using. Each says which of these it takes. */
enum poly_algorithm {
  POLY_ALG_AUTO = 0, /* the fastest, as the plain name chooses */
  POLY_ALG_SCHOOLBOOK = 1,
  POLY_ALG_KARATSUBA = 2,
  POLY_ALG_FFT = 3, /* transforms modulo the modulus itself */
  POLY_ALG_CRT = 4, /* transforms modulo word primes, and the Chinese remainder theorem */
  POLY_ALG_KRONECKER = 5,
  POLY_ALG_DIRECT_TFT = 6,  /* a truncated transform along each variable */
  POLY_ALG_CONTRACTION = 7, /* to two variables */
  POLY_ALG_BALANCED = 8,    /* to two variables of about the same degree */
  POLY_ALG_EXTENSION = 9,   /* from one variable to two */
  POLY_ALG_TOOM4 = 10,
  POLY_ALG_TOOM8 = 11,
  POLY_ALG_TWO_CONVOLUTIONS = 12,
  POLY_ALG_NEWTON = 13,
  POLY_ALG_EUCLID = 14,
  POLY_ALG_HALF_GCD = 15,
  POLY_ALG_SUBPRODUCT_TREE = 16,
  POLY_ALG_EVALUATION = 17,
  POLY_ALG_DEFORMATION = 18,
  POLY_ALG_BLOCKED = 19, /* the schoolbook scheme in cache blocks, on vector lanes */
  POLY_ALG_DIVIDE_AND_CONQUER = 20,
  POLY_ALG_CONVOLUTION = 21,
  POLY_ALG_FLAT = 22,        /* sorted terms, summed in a hash table */
  POLY_ALG_ARRAY = 23,       /* an array of sums for the first variables */
  POLY_ALG_HOMOGENEOUS = 24, /* full homogeneous blocks, and addressing tables */
  POLY_ALG_COMPACTED = 25    /* the same without their zeros */
};

/* The release, such as "1.2.3". */
const char* poly_version(void);

/* The message of this thread's last failed call, naming function, argument and cause; or "".
   It lasts until this thread's next failure. */
const char* poly_last_error(void);

/* What a status means. Never NULL. */
const char* poly_strerror(int status);

/* The kernel set in use: "avx512ifma", "avx512", "avx2", "neon" or "generic". It is the best that
   the CPU has, up to the one that POLY_KERNELS names at the library's first use. */
const char* poly_kernels(void);

/* The CPU that `make tune` tuned this build for, or "". */
const char* poly_tuned_for(void);

/* The bytes of the data cache at level 1, 2 or 3; or 0 if that is not known. */
int64_t poly_cache_bytes(int level);

/* The most threads that a large call uses: in the whole process, and in calls from this thread,
   which takes precedence. 0 restores the default: POLY_NUM_THREADS, else OMP_NUM_THREADS, else the
   physical cores that the process may use. A count over 1024 stands for 1024. */
int poly_set_num_threads(int threads);
int poly_set_local_num_threads(int threads);

/* The count for a call from this thread, now. It is 1 inside an OpenMP parallel region and in a
   forked child. */
int poly_num_threads(void);

/* While this is not 0, long calls in all threads return POLY_EINTERRUPTED, within about a second,
   and short ones may. A signal handler may call it. */
void poly_set_interrupted(int interrupted);

/* Long calls from this thread call watcher(data, done) many times a second, on this thread, and
   return POLY_EINTERRUPTED if it returns anything but 0. `done` is the fraction that is done, or -1
   where that is not known. A watcher must return, and may not call the library. NULL is none. */
typedef int (*poly_watcher)(void* data, double done);
void poly_set_watcher(poly_watcher watcher, void* data);

/* Caps the working memory that all threads together keep between calls. -1 restores the default,
   an eighth of the machine's. */
int poly_set_max_kept_bytes(int64_t bytes);

/* Frees the working memory and tables that this thread and its workers keep. */
int poly_release_memory(void);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
