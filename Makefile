# The targets and variables are described in docs/building.md.
BUILD = build

# A configure that was run by hand, here, governs the default build.
CONFIG = $(or $(and $(filter build,$(BUILD)),$(wildcard config.mk)),$(BUILD)/config.mk)

# These must work before configure can, so other goals wait for them in a make of their own.
EARLY_GOALS = deps clean distclean
# Tuning needs a quiet machine, and what follows it needs its result.
TUNE_AND_MORE = $(and $(filter tune,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS)))

ifneq ($(filter $(EARLY_GOALS),$(MAKECMDGOALS))$(TUNE_AND_MORE),)
.NOTPARALLEL:
.PHONY: $(MAKECMDGOALS)

deps:
	@CXX='$(CXX)' scripts/install-deps.sh

clean:
	rm -rf $(BUILD)

distclean: clean
	rm -rf autom4te.cache configure configure~ config.log config.mk config.status

$(filter-out $(EARLY_GOALS),$(MAKECMDGOALS)):
	@$(MAKE) --no-print-directory $@

else
.DEFAULT_GOAL = all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules

-include $(CONFIG)

# A tarball's own configure serves as it is, whatever dates unpacking has given the files.
configure: $(if $(wildcard .git),configure.ac)
	@command -v autoconf >/dev/null || { echo "autoconf is missing: 'make deps' installs it" >&2; exit 1; }
	autoconf --force && rm -rf autom4te.cache configure~

config.mk: configure config.mk.in
	./config.status --recheck && ./config.status

$(BUILD)/config.mk: configure config.mk.in
	@mkdir -p $(@D)
	cd $(@D) && '$(CURDIR)/configure' --quiet $(CONFIGURE_FLAGS)

ifdef VERSION
include scripts/library.mk scripts/install.mk scripts/tune.mk scripts/lint.mk
include scripts/dist.mk tools/rules.mk bindings/rules.mk examples/rules.mk perf/rules.mk
include tests/rules.mk tests/sanitizers.mk tests/emulation/rules.mk
else
$(or $(MAKECMDGOALS),all):
	@echo "libpoly is not configured: see the message above" >&2; exit 1
endif
endif
