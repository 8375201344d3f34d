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

# A candidate is a folder with a tuning file, for which the sets in VARIED are built again.
codelet_source = $(firstword $(wildcard kernels/$1/ntts.cpp) kernels/$1/kernels.cpp)
VARIED_OBJECTS = $(foreach set,$(VARIED),$(patsubst %.cpp,$(BUILD)/%.o,$(call codelet_source,$(set))))

$(BUILD)/candidates/%.o:
	@mkdir -p $(@D)/generated
	@$(PYTHON) -B codegen/generate.py $(*F) $(@D)/generated/$(*F).h --tuning $(@D)/tuning.txt
	$(call say,CXX) $(CXX) -I$(@D) $(call flags_for,kernels/$(*F)/) -g0 -c $(call codelet_source,$(*F)) -o $@

$(BUILD)/candidates/%/probe.so: $(foreach set,$(VARIED),$(BUILD)/candidates/%/$(set).o) \
                                $(filter-out $(VARIED_OBJECTS),$(PROBE_OBJECTS))
	$(link_probe)
