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
  POLY_EINVAL = 1,   /* NULL, a negative length, a modulus under 2, or another invalid argument */
  POLY_ERANGE = 2,   /* a coefficient that is not reduced */
  POLY_ENOMEM = 3,   /* out of memory; nothing has leaked, and the library still works */
  POLY_EDIVZERO = 4, /* a division by zero */
  POLY_ENOTUNIT = 5, /* a zero divisor had to be inverted */
  POLY_EINEXACT = 6, /* a division that had to be exact is not */
  POLY_ENOROOT = 7,  /* no root of unity of that order */
  POLY_ELIMIT = 8,   /* a length over 2^38, or past another stated limit */
  POLY_EPARSE = 9,   /* text that cannot be read */
  POLY_EIO = 10,     /* a file that cannot be read or written */
  POLY_EINTERRUPTED = 11 /* by poly_set_interrupted or by a watcher */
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

/* The library's release, such as "1.2.3". The string is static.
   Room: none. Statuses: none. Cost: constant. */
const char* poly_version(void);

/* The message of this thread's last failed call, which names the function, the argument and the
   cause; or "" if none has failed. The library owns the string. It lasts until this thread's next
   failure or its end, and a call that succeeds leaves it alone.
   Room: none. Statuses: none. Cost: constant. */
const char* poly_last_error(void);

/* A few words on what a status means, or "unknown status". The string is static, and never NULL.
   Room: none. Statuses: none. Cost: constant. */
const char* poly_strerror(int status);

/* The kernel set in use: "avx512ifma", "avx512", "avx2", "neon" or "generic". It is the best that
   the CPU has, up to the one that the environment variable POLY_KERNELS names at the library's
   first use. The string is static.
   Room: none. Statuses: none. Cost: constant. */
const char* poly_kernels(void);

/* The CPU that `make tune` tuned this build for, or "" if it is untuned. The string is static.
   Room: none. Statuses: none. Cost: constant. */
const char* poly_tuned_for(void);

/* The size in bytes of the data cache at level 1, 2 or 3. It is 0 for any other level, and where
   the size is not known.
   Room: none. Statuses: none. Cost: constant, once the machine's layout has been read. */
int64_t poly_cache_bytes(int level);

/* Sets the most threads that a large call uses, the caller included, for every thread that has no
   count from poly_set_local_num_threads. 0 restores the default: POLY_NUM_THREADS, else
   OMP_NUM_THREADS, else the physical cores that the process may use. A count over 1024 stands for
   1024.
   Room: none. Statuses: POLY_EINVAL if the count is negative. Cost: constant. */
int poly_set_num_threads(int threads);

/* Sets the most threads that a large call from this thread uses, the caller included. It takes
   precedence over poly_set_num_threads, until a count of 0 clears it. A count over 1024 stands for
   1024.
   Room: none. Statuses: POLY_EINVAL if the count is negative. Cost: constant. */
int poly_set_local_num_threads(int threads);

/* The most threads that a large call from this thread would use now. It is 1 inside an OpenMP
   parallel region, inside a watcher, and in a child that was forked after the library was loaded. A
   call uses fewer if the system will not start them, or OMP_THREAD_LIMIT is lower.
   Room: none. Statuses: none. Cost: constant, once the machine's layout has been read. */
int poly_num_threads(void);

/* Raises the interrupt flag, or lowers it if `interrupted` is 0. While it is raised, long calls in
   all threads return POLY_EINTERRUPTED, within about a second, and short ones may. The library
   never lowers it. This is the one function that a signal handler may call.
   Room: none. Statuses: none. Cost: constant. */
void poly_set_interrupted(int interrupted);

/* Gets the `data` that it was set with, and the fraction of the call that is done, or -1 where that
   is not known. It returns 0 to let the call go on. It must return, and not throw or jump out. */
typedef int (*poly_watcher)(void* data, double done);

/* Sets this thread's watcher; NULL is none. Long calls from this thread call watcher(data, done)
   many times a second, on this thread, and return POLY_EINTERRUPTED if it returns anything but 0. A
   watcher may call any function, but may not change or free the arguments of the call that it
   watches. Its calls run on one thread and have their own last error. A watcher that it sets
   watches those calls alone, until it returns, and none is entered while it is running. Nothing is
   set if memory is so short that this thread's first call would return POLY_ENOMEM.
   Room: none. Statuses: none. Cost: constant. */
void poly_set_watcher(poly_watcher watcher, void* data);

/* Caps the bytes in blocks of 2 MiB or more that all threads together keep between calls. It frees
   those that are kept now, and all that poly_release_memory frees. -1 restores the default, an
   eighth of the machine's memory or of a container's limit.
   Room: none. Statuses: POLY_EINVAL if bytes is under -1. Cost: that of freeing them. */
int poly_set_max_kept_bytes(int64_t bytes);

/* Frees the working memory and the tables that this thread and its workers keep between calls, and
   forgets the last factor of a modulus that was found. Handles and results stay valid.
   Room: none. Statuses: always POLY_OK. Cost: that of freeing them. */
int poly_release_memory(void);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
