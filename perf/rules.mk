# make bench. FLINT is the prefix of a FLINT build; without it, the system's is used.
BENCHES = $(patsubst perf/bench_%.cpp,%,$(wildcard perf/bench_*.cpp))
have_header = $(shell echo '$(HASH)include <$1>' | $(CXX) $(CPPFLAGS) $2 -E -xc++ - >/dev/null 2>&1 && echo yes)
HASH := \#

FLINT_CFLAGS = $(if $(FLINT),-isystem $(FLINT)/include)
HAVE_NTL = $(call have_header,NTL/lzz_pX.h)
FLAGS_perf = $(FLINT_CFLAGS) $(if $(HAVE_NTL),-DPOLY_HAVE_NTL)
# The cells only make calls, and compile faster so.
FLAGS_perf/wild = -O1 -g0
PEER_LIBS = $(if $(FLINT),-L$(FLINT)/lib -Xlinker -rpath=$(FLINT)/lib) -lflint $(if $(HAVE_NTL),-lntl) -lgmpxx -lgmp
BENCH_SUPPORT = $(patsubst %.cpp,$(BUILD)/%.o,$(filter-out perf/bench_%,$(wildcard perf/*.cpp)))
WILD_CELLS = $(patsubst %.cpp,$(BUILD)/%.o,$(sort $(wildcard perf/wild/*.cpp)))

.PHONY: bench plots bench-programs bench-hosts $(BENCHES:%=bench-%)
bench: bench-zp_mul
bench-programs: $(BENCHES:%=$(BUILD)/perf/bench_%)

$(BENCHES:%=bench-%): bench-%: $(BUILD)/perf/bench_%
	@$< --csv $(BUILD)/perf/$*.csv $(BENCH_FLAGS)

# From the CSV files of the last runs.
plots:
	$(PYTHON) -B perf/plot.py $(BUILD)/perf docs/plots

$(BUILD)/perf/peers: FORCE
	@[ -n '$(call have_header,flint/nmod_poly.h,$(FLINT_CFLAGS))' ] || \
	    { echo "FLINT is missing: name a build of it, as in 'make bench FLINT=/opt/flint'" >&2; exit 1; }
	@$(call record,$(FLAGS_perf) $(PEER_LIBS))

$(BENCH_SUPPORT) $(WILD_CELLS) $(BENCHES:%=$(BUILD)/perf/bench_%.o): $(BUILD)/perf/peers
$(BUILD)/perf/bench_wild: $(WILD_CELLS)

$(BENCHES:%=$(BUILD)/perf/bench_%): %: %.o $(BENCH_SUPPORT) $(SHARED)
	$(call say,LD ) $(CXX) $(filter %.o,$^) $(LINK_SHARED) $(PEER_LIBS) -pthread -o $@

# Each host on one thread: our time, its own, and their ratio.
STAGE = $(abspath $(BUILD)/perf/stage)
bench-hosts: export POLY_NUM_THREADS = 1
bench-hosts: all
	@$(MAKE) -s install prefix='$(STAGE)' >/dev/null
	@gp -qf -s 2G '$(STAGE)/share/libpoly/libpoly.gp' perf/hosts/bench.gp </dev/null
	@PYTHONPATH='$(STAGE)/share/libpoly/python' $(PYTHON) perf/hosts/bench.py
	@cd '$(STAGE)' && printf ')read %s\n' share/libpoly/fricas/libpoly.input '$(CURDIR)/perf/hosts/bench.input' | \
	    fricas -nosman | sed -n 's/^ *RESULT //p'
