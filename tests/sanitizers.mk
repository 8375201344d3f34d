# make check-address, check-races and fuzz: builds by clang, in folders of their own.
# The AVX-512 sets take the longest to compile, and are left out unless they are to be checked.
SANITIZED_SETS = $(filter-out $(if $(filter avx512%,$(CHECK_SETS)),,avx512%),$(KERNEL_SETS))
sanitized = $(MAKE) --no-print-directory KERNEL_SETS='$(SANITIZED_SETS)' BUILD=$(BUILD)/$1 CC=clang CXX=clang++ \
    CXXFLAGS='-O1 -gline-tables-only -DPOLY_ASSERTIONS $2' LDFLAGS='$2'
ADDRESS = -fsanitize=address,undefined -fno-sanitize-recover=all
COVERAGE = -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth
FUZZERS = $(patsubst tests/fuzz/%.cpp,%,$(wildcard tests/fuzz/*.cpp))
FUZZ_SECONDS = 900

.PHONY: check-address check-races fuzz
check-address fuzz: export UBSAN_OPTIONS ?= print_stacktrace=1
# Long traces of every allocation would take a third of the time.
check-address: export ASAN_OPTIONS ?= malloc_context_size=3
check-address fuzz: export LSAN_OPTIONS ?= suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0

check-address:
	+@$(call sanitized,address,$(ADDRESS)) check

check-races:
	+@$(call sanitized,races,-fsanitize=thread -O0) check \
	    TEST_SOURCES='tests/runtime/test_crew.cpp tests/safety/test_concurrent_callers.cpp'

fuzz:
	+@$(call sanitized,fuzz,$(ADDRESS) $(COVERAGE)) $(FUZZERS:%=fuzz/%)

$(FUZZERS:%=$(BUILD)/tests/fuzz/%): %: %.o $(filter-out %/main.o,$(TEST_SUPPORT)) $(STATIC)
	$(call say,LD ) $(CXX) $(LDFLAGS) -fsanitize=fuzzer $^ $(LIBS) -lcmocka -o $@

# An input that fails is saved beside the fuzzer, which takes it as an argument to run it again.
fuzz/%: $(BUILD)/tests/fuzz/%
	@mkdir -p $<.corpus
	@CMOCKA_TEST_ABORT=1 KMP_BLOCKTIME=0 $< $<.corpus -max_total_time=$(FUZZ_SECONDS) -max_len=300 -timeout=60 \
	    -rss_limit_mb=6000 -artifact_prefix=$<. $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) >$<.log 2>&1 || \
	    { tail -n 60 $<.log; exit 1; }
	@echo "$*: $$(tail -n 1 $<.log)"
