# make check. Tests link to the static library, to reach its internals.
TEST_SOURCES = $(wildcard tests/*/test_*.cpp)
TESTS = $(TEST_SOURCES:%.cpp=$(BUILD)/%)
TEST_SUPPORT = $(patsubst %.cpp,$(BUILD)/%.o,$(wildcard tests/support/*.cpp))
CHECK_SETS = $(KERNEL_SETS)
FLAGS_tests/runtime = $(OPENMP)

.PHONY: check test-programs have-cmocka
check: $(TESTS) $(SHARED)
	@RUNNER='$(RUNNER)' tests/run.sh '$(CHECK_SETS)' $(TESTS)

test-programs: $(TESTS) $(SHARED)

$(TESTS:=.o) $(TEST_SUPPORT): | have-cmocka
have-cmocka:
	@echo '#include <cmocka.h>' | $(CXX) $(CPPFLAGS) -E -xc++ - >/dev/null 2>&1 || \
	    { echo "The tests need CMocka (Debian: libcmocka-dev): run 'make deps check'" >&2; exit 1; }

$(TESTS): %: %.o $(TEST_SUPPORT) $(STATIC)
	$(call say,LD ) $(CXX) $(LDFLAGS) $(filter %.o,$^) $(STATIC) $(WRAPPED) $(LIBS) -lcmocka -o $@

# The compiler of the library makes the host too, so that they have one OpenMP runtime.
$(BUILD)/tests/runtime/test_hosts: | $(BUILD)/tests/runtime/host $(SHARED)
$(BUILD)/tests/runtime/host: tests/runtime/host.c $(BUILD)/settings
	$(call say,CC ) $(CXX) -xc -Iinclude $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(OPENMP) $(LDFLAGS) $< \
	    -Wl,--as-needed -ldl -lm -o $@

SAFETY = $(BUILD)/tests/safety
$(SAFETY)/test_every_function $(SAFETY)/test_concurrent_callers: $(SAFETY)/arguments.o
$(SAFETY)/arguments.o tidy/tests/safety/arguments.cpp: $(BUILD)/tests/functions.inc

# This one counts and fails the library's allocations.
$(SAFETY)/test_every_function: $(SAFETY)/allocations.o
$(SAFETY)/test_every_function: WRAPPED = -Wl,--wrap=aligned_alloc,--wrap=free,--wrap=mmap

# Each seed gives the tests other inputs, and takes the next kernel set that this CPU has.
LONG_SEEDS = $(shell seq 100)
.PHONY: check-long
check-long: $(TESTS) $(SHARED) $(COMMAND)
	@set -- $$(for set in $(CHECK_SETS); do POLY_KERNELS=$$set $(COMMAND) info | grep -ow $$set; done); \
	for seed in $(LONG_SEEDS); do \
	    POLY_TEST_SEED=$$seed tests/run.sh $$1 $(filter-out $(SAFETY)/%,$(TESTS)) >$(BUILD)/seed.log || \
	        { cat $(BUILD)/seed.log; echo "POLY_TEST_SEED=$$seed fails"; exit 1; }; \
	    echo "seed $$seed, $$1: $$(tail -n 1 $(BUILD)/seed.log)"; set -- "$$@" $$1; shift; \
	done
