# The tests under emulation: make check-kernels with a RUNNER, and make check-avx512.

# The other tests reach no kernel that these do not.
KERNEL_TESTS = $(filter-out $(foreach name,arrays z_q_basic real_solutions roots sparse nf multimodular,%/test_$(name).cpp), \
                            $(wildcard $(patsubst %,tests/%/test_*.cpp,kernels level1 level2 level3)))

.PHONY: check-kernels check-avx512
check-kernels: $(KERNEL_TESTS:%.cpp=$(BUILD)/%)
	@RUNNER='$(RUNNER)' tests/run.sh '$(CHECK_SETS)' $^

# The AVX-512 kernels are built again on this folder's intrinsics, and replace those in the archive.
EMULATED = $(BUILD)/emulated
EMULATED_OBJECTS = $(patsubst %.cpp,$(EMULATED)/%.o,$(wildcard kernels/avx512*/*.cpp) kernels/dispatch.cpp)
EMULATED_TESTS = $(KERNEL_TESTS:%.cpp=$(EMULATED)/%)
EMULATED_SETS = avx512 avx512ifma

check-avx512: $(EMULATED_TESTS)
	@RUNNER=env tests/run.sh '$(EMULATED_SETS)' $^

$(EMULATED_OBJECTS): $(EMULATED)/%.o: %.cpp $(BUILD)/settings | $(CODELETS) $(EMULATED_SETS:%=$(BUILD)/generated/%.h)
	$(call say,CXX) $(CXX) -isystem tests/emulation $(ALL_CXXFLAGS) -mavx2 -mfma -O1 -g0 -Wno-psabi \
	    -DPOLY_EMULATED '-D__builtin_cpu_supports(feature)=true' -MMD -MP -c $< -o $@

$(EMULATED_TESTS): $(EMULATED)/%: $(BUILD)/%.o $(EMULATED_OBJECTS) $(TEST_SUPPORT) $(STATIC)
	$(call say,LD ) $(CXX) $(LDFLAGS) $^ $(LIBS) -lcmocka -o $@

-include $(wildcard $(EMULATED_OBJECTS:.o=.d))
