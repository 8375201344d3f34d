# make tune. A probe is the library again, with the tuner's way in.
PROBE_OBJECTS = $(OBJECTS) $(BUILD)/codegen/tuner/probe.o
link_probe = $(call say,LD ) $(CXX) -shared $(LDFLAGS) -Wl,--version-script=libpoly.map $^ $(LIBS) -o $@

.PHONY: tune
tune: all $(BUILD)/probe.so
	+@HTHRESHOLD='$(HTHRESHOLD)' $(PYTHON) -B codegen/tune.py --make '$(MAKE)' --build $(BUILD) \
	    --output '$(TUNING)' $(TUNE_FLAGS)
	@$(MAKE) --no-print-directory all

$(BUILD)/probe.so: $(PROBE_OBJECTS)
	$(link_probe)

# A candidate is a folder with a tuning file, for which the transforms of the sets in VARIED are
# built again.
VARIED_OBJECTS = $(patsubst %.cpp,%.o,$(wildcard $(VARIED:%=kernels/%/ntt_*.cpp)))

$(BUILD)/candidates/%/generated:
	@mkdir -p $@
	@$(foreach set,$(VARIED),$(PYTHON) -B codegen/generate.py $(set) $@/$(set).h --tuning $(@D)/tuning.txt &&) :

define candidate_rule
$$(BUILD)/candidates/%/$1: | $$(BUILD)/candidates/%/generated
	$$(call say,CXX) $$(CXX) -I$$(BUILD)/candidates/$$* $$(call flags_for,$1) -g0 -c $(1:.o=.cpp) -o $$@
endef
$(foreach object,$(VARIED_OBJECTS),$(eval $(call candidate_rule,$(object))))

$(BUILD)/candidates/%/probe.so: $(addprefix $(BUILD)/candidates/%/,$(VARIED_OBJECTS)) \
                                $(filter-out $(VARIED_OBJECTS:%=$(BUILD)/%),$(PROBE_OBJECTS))
	$(link_probe)
