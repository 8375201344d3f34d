/* A host program, which opens the shared library only when it needs it. It is in C, so that the C++
   runtime arrives by dlopen too. Usage: host LIBRARY ROLE. test_hosts.cpp runs each role. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fenv.h>
#include <float.h>
#include <libpoly.h>
#include <link.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define POLY(name) ((__typeof__(&poly_##name))symbol("poly_" #name))
#define CHECK(condition) check(condition, #condition, __LINE__)

#if LDBL_MANT_DIG == 113
typedef long double Quad;
#else
typedef __float128 Quad;
#endif

enum { mebibyte = 1 << 20, length = 1 << 16 };

static const char* library_path;
static void* library;

/* As a Fortran program may have. Every thread's stack must hold a copy. */
__thread char thread_private[3 * mebibyte];

static void check(int holds, const char* condition, int line) {
  if (holds) return;
  fprintf(stderr, "host.c:%d: %s\n", line, condition);
  _exit(1);
}

static void* symbol(const char* name) {
  if (library == NULL) library = dlopen(library_path, RTLD_NOW);
  CHECK(library != NULL);
  return dlsym(library, name);
}

/* ---- What hosts do ---- */

/* Squares -(1 + x + x^2 + ...), which is enough work for several threads. */
static int square(void) {
  static uint64_t a[length], c[2 * length - 1];
  const uint64_t n = UINT64_MAX - 58;
  for (int i = 0; i < length; ++i) a[i] = n - 1;
  memset(c, 0, sizeof c);
  const int status = POLY(zp_sqr)(c, a, length, n);
  for (int i = 0; status == POLY_OK && i < 2 * length - 1; ++i)
    CHECK(c[i] == (uint64_t)(i < length ? i + 1 : 2 * length - 1 - i));
  return status;
}

static void run_region(void) {
  int arrived = 0;
#pragma omp parallel num_threads(2) reduction(+ : arrived)
  ++arrived;
  CHECK(arrived == 2);
}

static void* on_a_thread(void* (*body)(void*)) {
  pthread_t thread;
  void* result = NULL;
  CHECK(pthread_create(&thread, NULL, body, NULL) == 0 && pthread_join(thread, &result) == 0);
  return result;
}

static void expect_success_of(pid_t child) {
  int status = -1;
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

/* Gives the number of threads, and visits all but this one. */
static int each_thread(void (*visit)(pid_t)) {
  DIR* const tasks = opendir("/proc/self/task");
  int count = 0;
  for (const struct dirent* task; (task = readdir(tasks)) != NULL;) {
    const pid_t id = atoi(task->d_name);
    count += id > 0;
    if (id > 0 && id != gettid() && visit != NULL) visit(id);
  }
  closedir(tasks);
  return count;
}

static void leave_address_space(long bytes) {
  long pages = 0;
  FILE* const statm = fopen("/proc/self/statm", "r");
  CHECK(statm != NULL && fscanf(statm, "%ld", &pages) == 1 && fclose(statm) == 0);
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
  limit.rlim_cur = pages * sysconf(_SC_PAGESIZE) + bytes;
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

/* Takes all of the heap that this thread can get, as a list. */
static void** exhaust_heap(void) {
  void** list = NULL;
  for (size_t size = mebibyte; size >= sizeof list; size -= size > 2048 ? size / 2 : sizeof list)
    for (void** block; (block = malloc(size)) != NULL; list = block) *block = list;
  return list;
}

static void free_list(void** list) {
  for (void** next; list != NULL; list = next) {
    next = *list;
    free(list);
  }
}

/* The number of terms of (a x)(b x), or minus the status. */
static int64_t terms_of_product(const void* a, const void* b, int ring, poly_truncation* rule) {
  const int64_t exponent = 1;
  poly_sparse *f = NULL, *g = NULL, *h = NULL;
  CHECK(POLY(sparse_new)(&f, a, &exponent, 1, 1, ring, NULL, 0) == POLY_OK);
  CHECK(POLY(sparse_new)(&g, b, &exponent, 1, 1, ring, NULL, 0) == POLY_OK);
  int64_t count = -POLY(sparse_mul)(&h, f, g, rule);
  if (count == 0) CHECK(POLY(sparse_shape)(&count, NULL, NULL, h) == POLY_OK);
  return count;
}

/* ---- Threads ---- */

static void loads_after_a_fork(void) {
  run_region();
  const pid_t child = fork();
  if (child != 0) expect_success_of(child);
  else CHECK(square() == POLY_OK && each_thread(NULL) == 2);
}

static pid_t watchers_child;

static int fork_at_a_look(void* looks_left, double done) {
  (void)done;
  POLY(set_watcher)(fork_at_a_look, looks_left);
  if ((*(int*)looks_left)-- == 0 && (watchers_child = fork()) == 0) alarm(60);
  return 0;
}

static void forks_in_a_watcher(void) {
  for (int look = 0; look < 4; ++look) {
    int looks_left = look;
    watchers_child = -1;
    POLY(set_watcher)(fork_at_a_look, &looks_left);
    const int status = square();
    if (watchers_child == 0) {
      CHECK((status == POLY_OK || status == POLY_EINTERRUPTED) && square() == POLY_OK);
      _exit(0);
    }
    CHECK(status == POLY_OK);
    if (look == 0 || watchers_child > 0) expect_success_of(watchers_child);
  }
}

static void asks_for_eight_threads(void) { CHECK(square() == POLY_OK && each_thread(NULL) == 8); }

static void limits_openmp_to_three(void) { CHECK(square() == POLY_OK && each_thread(NULL) == 3); }

static void fills_its_address_space(void) {
  CHECK(POLY(set_num_threads)(16) == POLY_OK && square() == POLY_OK);
  run_region();
  leave_address_space(0);
  for (int threads = 16; threads <= 32; threads += 16) {
    CHECK(POLY(set_num_threads)(threads) == POLY_OK);
    const int status = square();
    CHECK(status == POLY_OK || status == POLY_ENOMEM);
  }
  leave_address_space(64L * mebibyte);
  CHECK(square() == POLY_OK);
}

static int reach_a_cancellation_point(void* looks, double done) {
  (void)done;
  ++*(int*)looks;
  pthread_testcancel();
  return 0;
}

static int calls_ended;

static void* call_while_cancelled(void* nothing) {
  int looks = 0;
  poly_text* text = NULL;
  pthread_cancel(pthread_self());
  POLY(set_watcher)(reach_a_cancellation_point, &looks);
  CHECK(square() == POLY_OK && looks > 0);
  CHECK(POLY(set_local_num_threads)(2) == POLY_OK && square() == POLY_OK); /* a worker ends */
  CHECK(POLY(text_parse)(&text, "x + 1", -1, NULL, NULL, POLY_TEXT_EXPRESSIONS) == POLY_OK);
  CHECK(POLY(text_write)("/dev/null", text, POLY_TEXT_EXPRESSIONS) == POLY_OK);
  CHECK(POLY(text_read)(&text, "/", NULL, POLY_TEXT_EXPRESSIONS) == POLY_EIO);
  CHECK(POLY(cache_bytes)(1) >= 0);
  calls_ended = 1;
  pthread_testcancel();
  return nothing;
}

static void has_a_cancellation_pending(void) {
  CHECK(POLY(set_num_threads)(3) == POLY_OK);
  CHECK(on_a_thread(call_while_cancelled) == PTHREAD_CANCELED && calls_ended);
}

static void waits_for_signals(void) {
  sigset_t before, after;
  pthread_sigmask(SIG_BLOCK, NULL, &before);
  CHECK(square() == POLY_OK && each_thread(NULL) == 2);
  pthread_sigmask(SIG_BLOCK, NULL, &after);
  const int numbers[] = {SIGUSR1, SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGPROF, SIGRTMIN};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; ++i) {
    sigset_t one;
    int taken = 0;
    CHECK(sigismember(&before, numbers[i]) == sigismember(&after, numbers[i]));
    sigemptyset(&one);
    sigaddset(&one, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &one, NULL);
    CHECK(kill(getpid(), numbers[i]) == 0 && square() == POLY_OK);
    CHECK(sigwait(&one, &taken) == 0 && taken == numbers[i]);
  }
}

static void* square_once(void* nothing) {
  CHECK(square() == POLY_OK && each_thread(NULL) == 3);
  return nothing;
}

/* A thread that has been joined may linger in /proc for a moment. */
static void ends_a_calling_thread(void) {
  on_a_thread(square_once);
  while (each_thread(NULL) > 1) usleep(1000);
}

static void wait_until_asleep(pid_t thread) {
  char path[64], state = 'R';
  snprintf(path, sizeof path, "/proc/self/task/%d/stat", thread);
  for (; state != 'S'; usleep(1000)) {
    FILE* const stat = fopen(path, "r");
    CHECK(stat != NULL && fscanf(stat, "%*d %*s %c", &state) == 1 && fclose(stat) == 0);
  }
}

static void goes_idle(void) {
  for (int round = 0; round < 2; ++round)
    CHECK(square() == POLY_OK && each_thread(wait_until_asleep) == 2);
}

static void has_one_core(void) {
  cpu_set_t mask;
  CPU_ZERO(&mask);
  CPU_SET(sched_getcpu(), &mask);
  CHECK(sched_setaffinity(0, sizeof mask, &mask) == 0);
  CHECK(POLY(num_threads)() == 1 && square() == POLY_OK && each_thread(NULL) == 1);
}

static int setting(const char* variable) {
  const char* const text = getenv(variable);
  return text != NULL ? atoi(text) : -1;
}

static void expect_all_cpus(pid_t thread) {
  cpu_set_t mask;
  CHECK(sched_getaffinity(thread, sizeof mask, &mask) == 0);
  CHECK(CPU_COUNT(&mask) == setting("CPUS"));
}

static void binds_openmp_threads(void) {
  cpu_set_t before, after;
  CHECK(POLY(num_threads)() == setting("CORES"));
  CHECK(sched_getaffinity(0, sizeof before, &before) == 0);
  CHECK(POLY(set_num_threads)(2) == POLY_OK && square() == POLY_OK);
  CHECK(each_thread(expect_all_cpus) == 2);
  CHECK(sched_getaffinity(0, sizeof after, &after) == 0 && CPU_EQUAL(&before, &after));
}

/* ---- Memory ---- */

static void* call_without_a_heap(void* nothing) {
  leave_address_space(0);
  void** taken = exhaust_heap();
  CHECK(*POLY(last_error)() == '\0' && POLY(num_threads)() == 1 && POLY(cache_bytes)(1) >= 0);
  POLY(set_watcher)(NULL, NULL);
  CHECK(square() == POLY_ENOMEM && POLY(release_memory)() == POLY_OK);
  CHECK(strcmp(POLY(last_error)(), "poly_zp_sqr: out of memory") == 0);

  /* The first call that begins does not throw. The first throw comes with no heap again. */
  free_list(taken);
  leave_address_space(mebibyte);
  CHECK(POLY(set_local_num_threads)(2) == POLY_OK);
  taken = exhaust_heap();
  CHECK(POLY(set_local_num_threads)(-1) == POLY_EINVAL && square() == POLY_ENOMEM);

  free_list(taken);
  int status = POLY_ENOMEM;
  for (long room = 4096; status == POLY_ENOMEM; room *= 2) {
    leave_address_space(room);
    status = square();
  }
  CHECK(status == POLY_OK);
  leave_address_space(1024L * mebibyte);
  return nothing;
}

static void exhausts_its_heap(void) {
  CHECK(dlopen("libstdc++.so.6", RTLD_NOW | RTLD_NOLOAD) == NULL && POLY(version)() != NULL);
  call_without_a_heap(NULL);
  CHECK(POLY(release_memory)() == POLY_OK);
  on_a_thread(call_without_a_heap);
}

static int has_thread_locals(struct dl_phdr_info* object, size_t size, void* nothing) {
  (void)size, (void)nothing;
  return strcmp(object->dlpi_name, library_path) == 0 && object->dlpi_tls_modid != 0;
}

/* Static or not, a thread-local variable would be a way for dlopen to fail or for glibc to abort.
 */
static void has_no_room_for_thread_locals(void) {
  CHECK(square() == POLY_OK && dl_iterate_phdr(has_thread_locals, NULL) == 0);
}

/* Leaves some hundred mebibytes idle, and next to nothing else. */
static void fill_the_pools(void) {
  enum { large = 1 << 21 };
  static uint64_t a[large], c[2 * large];
  leave_address_space(1024L * mebibyte);
  CHECK(POLY(set_max_kept_bytes)(1024L * mebibyte) == POLY_OK);
  a[0] = a[large - 1] = UINT64_MAX - 1;
  for (int i = 1; i < large - 1; ++i) a[i] = c[i] = UINT64_MAX / i - 1;
  CHECK(POLY(zp_mul)(c, c + 1, large - 2, a, large, UINT64_MAX) == POLY_OK);
  leave_address_space(mebibyte);
}

static pthread_barrier_t filled;

static void* fill_the_pools_and_stay(void* nothing) {
  fill_the_pools();
  pthread_barrier_wait(&filled);
  pause();
  return nothing;
}

/* (2^bits)^4, of 4 MB. An mpz_t's fields are public. */
static void take_a_power(void) {
  enum { limbs = 1 << 17 };
  static mp_limb_t base[limbs + 1];
  base[limbs] = 1;
  const __mpz_struct a = {0, limbs + 1, base};
  mpz_t c;
  ((void (*)(mpz_ptr))symbol("__gmpz_init"))(c);
  CHECK(POLY(z_pow)(c, &a, 1, 4) == POLY_OK && c->_mp_size == 4 * limbs + 1);
}

/* The text's copy is in a standard container. */
static void read_a_long_text(void) {
  static char bytes[4 * mebibyte];
  poly_text* text = NULL;
  memset(bytes, ' ', sizeof bytes);
  bytes[0] = 'x';
  CHECK(POLY(text_parse)(&text, bytes, sizeof bytes, NULL, NULL, POLY_TEXT_EXPRESSIONS) == POLY_OK);
}

static void is_near_its_address_limit(void) {
  fill_the_pools();
  take_a_power();
  fill_the_pools();
  read_a_long_text();
  pthread_t other;
  leave_address_space(1024L * mebibyte);
  CHECK(POLY(release_memory)() == POLY_OK && pthread_barrier_init(&filled, NULL, 2) == 0);
  CHECK(pthread_create(&other, NULL, fill_the_pools_and_stay, NULL) == 0);
  pthread_barrier_wait(&filled);
  CHECK(square() == POLY_OK);
}

/* ---- Floating point ---- */

static void traps_on_floating_point(void) {
  Quad huge = 0x1p1000, tiny = 0x1p-1000;
  for (int i = 0; i < 4; ++i) huge *= huge, tiny *= tiny;
  const double large = 1e300;
  CHECK(POLY(version)() != NULL);
  feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(FE_ALL_EXCEPT); /* which some processors cannot do */
  const int traps = fegetexcept();
  CHECK(terms_of_product(&huge, &huge, POLY_RING_QUAD, NULL) == -POLY_ERANGE);
  CHECK(terms_of_product(&tiny, &tiny, POLY_RING_QUAD, NULL) == 0);
  CHECK(terms_of_product(&large, &large, POLY_RING_DOUBLE, NULL) == -POLY_ERANGE);
  CHECK(POLY(cache_bytes)(1) >= 0 && square() == POLY_OK && fegetexcept() == traps);
  volatile long double exact = 1; /* a trap that was left pending would come here */
  exact = exact + exact;
}

static void rounds_another_way(void) {
  const double above = 1 + 0x1p-52, below = 1 - 0x1p-52;
  poly_truncation* rule = NULL;
  CHECK(POLY(truncation_magnitude)(&rule, 1) == POLY_OK);
  const int64_t nearest = terms_of_product(&above, &below, POLY_RING_DOUBLE, rule);
  const int modes[] = {FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
  for (int i = 0; i < 3; ++i) {
    CHECK(fesetround(modes[i]) == 0);
    CHECK(terms_of_product(&above, &below, POLY_RING_DOUBLE, rule) == nearest && nearest >= 0);
    CHECK(square() == POLY_OK && fegetround() == modes[i]);
  }
}

int main(int argc, char** argv) {
  CHECK(argc == 3);
  library_path = argv[1];
  alarm(60);
#define ROLE(name) \
  if (strcmp(argv[2], #name) == 0) return name(), 0
  ROLE(loads_after_a_fork);
  ROLE(forks_in_a_watcher);
  ROLE(asks_for_eight_threads);
  ROLE(limits_openmp_to_three);
  ROLE(fills_its_address_space);
  ROLE(has_a_cancellation_pending);
  ROLE(waits_for_signals);
  ROLE(ends_a_calling_thread);
  ROLE(goes_idle);
  ROLE(has_one_core);
  ROLE(binds_openmp_threads);
  ROLE(exhausts_its_heap);
  ROLE(has_no_room_for_thread_locals);
  ROLE(is_near_its_address_limit);
  ROLE(traps_on_floating_point);
  ROLE(rounds_another_way);
  return 2;
}
