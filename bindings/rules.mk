# The generated bindings, and the glue for PARI/GP if its headers were found.
FORTRAN_MODULE = $(BUILD)/bindings/libpoly.f90
PYTHON_CONSTANTS = $(BUILD)/bindings/constants.py
GP_GLUE = $(if $(HAVE_PARI),$(BUILD)/bindings/gp.so)
all: $(FORTRAN_MODULE) $(PYTHON_CONSTANTS) $(GP_GLUE)

$(FORTRAN_MODULE) $(PYTHON_CONSTANTS) $(BUILD)/tests/functions.inc: $(wildcard bindings/*.py include/libpoly/*.h)
	$(call say,GEN) $(PYTHON) -B bindings/generate.py $@

.PHONY: reference
reference:
	@$(PYTHON) -B bindings/reference.py

# PARI's own symbols come from the gp that loads this.
$(BUILD)/bindings/gp.so: $(patsubst %.cpp,$(BUILD)/%.o,$(wildcard bindings/gp/*.cpp)) | $(SHARED)
	$(call say,LD ) $(CXX) -shared $(LDFLAGS) $^ -L$(BUILD) -Wl,-rpath,'$$ORIGIN/..' -lpoly -lgmp -o $@
