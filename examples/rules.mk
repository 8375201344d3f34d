# make demo.
.PHONY: demo
demo: $(BUILD)/examples/multiply
	@$<

$(BUILD)/examples/%: examples/%.c $(SHARED)
	$(call say,CC ) $(CC) -std=c99 -pedantic -Iinclude $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $< $(LINK_SHARED) -o $@
