# The shared and the static library.
SONAME = libpoly.so.1
SHARED = $(BUILD)/libpoly.so
STATIC = $(BUILD)/libpoly.a
LIBS = $(OPENMP) -lhwloc -lgmp

WARNINGS = -Wall -Wextra -Wshadow $(if $(WERROR),-Werror)
INCLUDES = -I. -Iinclude -I$(BUILD)
# The last two follow the user's flags: exactness in doubles needs every operation as written.
ALL_CXXFLAGS = -std=c++20 $(INCLUDES) $(CPPFLAGS) -fPIC -fvisibility=hidden $(WARNINGS) $(CXXFLAGS) \
               -fno-fast-math -ffp-contract=off

# Instruction-set flags go on kernel files alone.
FLAGS_kernels/avx2 = -mavx2 -mfma
FLAGS_kernels/avx512 = $(FLAGS_kernels/avx2) -mavx512f -mavx512dq -mavx512bw
FLAGS_kernels/avx512ifma = $(FLAGS_kernels/avx512) -mavx512ifma
# Packing the fields of small structs into vectors only stalls the loads that follow.
FLAGS_level1 = -fno-tree-slp-vectorize
FLAGS_level2 = $(FLAGS_level1)
FLAGS_level3 = $(FLAGS_level1)
FLAGS_api = $(FLAGS_level1)
FLAGS_api/base.cpp = -DPOLY_VERSION='"$(VERSION)"'
FLAGS_kernels/dispatch.cpp = $(if $(filter avx512,$(KERNEL_SETS)),,-DPOLY_WITHOUT_AVX512)
FLAGS_runtime = $(OPENMP)
# A file has its own flags, and those of its folder and of the folders above it.
folders_of = $(if $(findstring /,$1),$(foreach up,$(patsubst %/,%,$(dir $1)),$(call folders_of,$(up)) $(up)))
flags_for = $(ALL_CXXFLAGS) $(foreach folder,$(call folders_of,$1),$(FLAGS_$(folder))) $(FLAGS_$1)

files_under = $(foreach entry,$(sort $(wildcard $(1:=/*))),$(filter $2,$(entry)) $(call files_under,$(entry),$2))
SOURCES := $(wildcard $(KERNEL_SETS:%=kernels/%/*.cpp) kernels/*.cpp) \
           $(call files_under,runtime level1 level2 level3 text api,%.cpp)
OBJECTS = $(SOURCES:%.cpp=$(BUILD)/%.o)
CODELETS = $(patsubst %,$(BUILD)/generated/%.h,$(KERNEL_SETS) thresholds threshold_names)

# Only the usual file may be missing without a word.
TUNING = tuning.txt
TUNING_FLAG = $(if $(filter-out tuning.txt,$(TUNING))$(wildcard tuning.txt),--tuning '$(TUNING)')

# V=1 prints whole commands.
say = $(if $(V),,@echo '  $1 $@';) mkdir -p $(@D);

.PHONY: all FORCE
all: $(SHARED) $(STATIC)

# Writes a text to the target if that changes it, so that a build never mixes two sets of flags.
record = mkdir -p $(@D); echo '$1' | cmp -s - $@ || echo '$1' > $@

$(BUILD)/settings: FORCE
	@$(call record,$(filter-out -Werror,$(CXX) $(ALL_CXXFLAGS) $(LDFLAGS) $(CODEGEN_FLAGS) $(VERSION) $(KERNEL_SETS)))

$(BUILD)/tuning.sum: FORCE
	@$(call record,$(shell cksum '$(TUNING)' 2>&1 | cksum))

# A header that comes out the same keeps its date, so that its users are not compiled again.
$(BUILD)/generated/%.h: $(BUILD)/generated/%.new
	@cmp -s $< $@ || cp $< $@

$(BUILD)/generated/%.new: $(wildcard codegen/*.py) runtime/thresholds.def $(BUILD)/settings $(BUILD)/tuning.sum
	$(call say,GEN) $(PYTHON) -B codegen/generate.py $* $@ $(TUNING_FLAG) $(CODEGEN_FLAGS)

# PRECOMPILE=1 reads the common standard headers once, for the files without flags of a CPU or OpenMP.
# The compiler also gets huge pages, and spares itself the collection of garbage.
ifdef PRECOMPILE
IS_CLANG = $(findstring clang,$(CXX))
COMPILER_SETTINGS = GLIBC_TUNABLES=glibc.malloc.hugetlb=1
COMPILER_TUNING = $(if $(IS_CLANG),,--param ggc-min-heapsize=1000000)
STANDARD = $(BUILD)/generated/standard.hpp
standard_for = $(if $(filter level% text/% api/% tests/%,$(filter-out tests/runtime/%,$1)),-include $(STANDARD))

$(STANDARD).gch: $(BUILD)/settings
	$(call say,PCH) printf '#include <%s>\n' algorithm array atomic bit cmath functional memory numeric \
	    optional span string utility vector > $(STANDARD)
	@$(CXX) $(ALL_CXXFLAGS) $(if $(IS_CLANG),-fpch-instantiate-templates) \
	    -x c++-header $(STANDARD) -o $@
endif

$(BUILD)/%.o: %.cpp $(BUILD)/settings | $(CODELETS) $(STANDARD:=.gch)
	$(call say,CXX) $(COMPILER_SETTINGS) $(CXX) $(COMPILER_TUNING) $(call flags_for,$<) \
	    $(call standard_for,$<) -MMD -MP -c $< -o $@

# nodelete: threads that outlive a dlclose still run our destructors. For wrap, see
# runtime/operator_new.cpp.
$(BUILD)/$(SONAME): $(OBJECTS) libpoly.map
	$(call say,LD ) $(CXX) -shared $(LDFLAGS) -Wl,-soname,$(SONAME),--version-script=libpoly.map \
	    -Wl,-z,nodelete,--as-needed,--wrap=_Znwm,--wrap=_Znam $(OBJECTS) $(LIBS) -o $@.new && mv $@.new $@

$(SHARED): $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# q, since objects from different folders share names.
$(STATIC): $(OBJECTS)
	$(call say,AR ) rm -f $@.new; $(AR) qcs $@.new $(OBJECTS) && mv $@.new $@

# For programs that run against the library in the build folder.
LINK_SHARED = $(LDFLAGS) -L$(BUILD) -Wl,-rpath,'$(abspath $(BUILD))' -lpoly

-include $(wildcard $(OBJECTS:.o=.d) $(foreach folder,bindings codegen examples perf tests tools,$(BUILD)/$(folder)/*.d $(BUILD)/$(folder)/*/*.d))
