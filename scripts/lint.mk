# make lint, lint-kernels and format.
C_FILES = $(filter %.c %.cpp %.h %.hpp,$(shell git ls-files --cached --others --exclude-standard))
FOREIGN_SETS = $(filter-out $(KERNEL_SETS),avx2 avx512 avx512ifma neon)
TIDY_FILES = $(filter-out $(FOREIGN_SETS:%=kernels/%/%),$(filter %.c %.cpp,$(C_FILES)))

# The files of the kernel sets take clang-tidy the longest, and change the least.
SET_FILES = $(filter $(KERNEL_SETS:%=kernels/%/%),$(TIDY_FILES))

# The others go folder by folder to scripts/tidy.py, unless they are C or have flags of their own.
SINGLE_FILES = $(filter %.c api/base.cpp kernels/dispatch.cpp tests/runtime/%,$(TIDY_FILES))
JOINED_FILES = $(filter-out $(SET_FILES) $(SINGLE_FILES),$(TIDY_FILES))
JOINED_FOLDERS = $(sort $(foreach file,$(JOINED_FILES),$(firstword $(subst /, ,$(file)))))

.PHONY: format lint lint-kernels
format:
	@clang-format -i $(C_FILES)

lint: $(BUILD)/bindings/constants.py
	@clang-format --dry-run --Werror $(C_FILES)
	flake8
	mypy --strict --cache-dir=$(BUILD)/mypy codegen
	mypy --strict --cache-dir=$(BUILD)/mypy bindings/*.py scripts/*.py
	@rm -rf $(BUILD)/python; cp -r bindings/python $(BUILD); cp $(PYTHON_CONSTANTS) $(BUILD)/python/libpoly
	mypy --strict --cache-dir=$(BUILD)/mypy $(BUILD)/python/libpoly $(wildcard perf/*.py perf/hosts/*.py)
	@$(MAKE) --no-print-directory $(JOINED_FOLDERS:%=tidy-all/%) $(SINGLE_FILES:%=tidy/%)

lint-kernels: $(SET_FILES:%=tidy/%)

# Delayed parsing skips the standard library's unused templates, which take a third of the time.
tidy/%.cpp: | $(CODELETS)
	@echo '  TIDY $*.cpp'; clang-tidy --quiet $*.cpp -- $(call flags_for,$*.cpp) \
	    -fdelayed-template-parsing $(TIDY_FLAGS) 2>/dev/null

tidy-all/%: | $(CODELETS) $(BUILD)/tests/functions.inc
	@$(PYTHON) -B scripts/tidy.py $(filter $*/%,$(JOINED_FILES)) -- $(call flags_for,$*/) \
	    -fdelayed-template-parsing $(TIDY_FLAGS)

tidy/%.c:
	@echo '  TIDY $*.c'; clang-tidy --quiet $*.c -- -std=c99 -Iinclude 2>/dev/null
