# make check. Tests link to the static library, to reach its internals.
TEST_SOURCES = $(wildcard tests/*/test_*.cpp)
TESTS = $(TEST_SOURCES:%.cpp=$(BUILD)/%)
TEST_SUPPORT = $(patsubst %.cpp,$(BUILD)/%.o,$(wildcard tests/support/*.cpp))
CHECK_SETS = $(KERNEL_SETS)
FLAGS_tests/runtime = $(OPENMP)

.PHONY: check test-programs have-cmocka
check: $(TESTS)
	@RUNNER='$(RUNNER)' tests/run.sh '$(CHECK_SETS)' $(TESTS)

test-programs: $(TESTS)

$(TESTS:=.o) $(TEST_SUPPORT): | have-cmocka
have-cmocka:
	@echo '#include <cmocka.h>' | $(CXX) $(CPPFLAGS) -E -xc++ - >/dev/null 2>&1 || \
	    { echo "The tests need CMocka (Debian: libcmocka-dev): run 'make deps check'" >&2; exit 1; }

$(TESTS): %: %.o $(TEST_SUPPORT) $(STATIC)
	$(call say,LD ) $(CXX) $(LDFLAGS) $^ $(LIBS) -lcmocka -o $@
