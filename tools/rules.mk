# The poly command. It is linked statically to libpoly, so that it runs from any prefix.
COMMAND = $(BUILD)/poly
all: $(COMMAND)

$(COMMAND): $(patsubst %.cpp,$(BUILD)/%.o,$(wildcard tools/*.cpp)) $(STATIC)
	$(call say,LD ) $(CXX) $(LDFLAGS) $^ $(LIBS) -o $@
