# make install and make uninstall. Both go through one list of what belongs where.
pythondir = $(datadir)/libpoly/python
REFRESH_LOADER = if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then ldconfig 2>/dev/null || :; fi

# What a program needs after libpoly.a. Only -static finds the stand-in for libudev: any other link
# takes the empty script of the same name, and so keeps the real one.
STATIC_LIBS = $(LIBS) $(HWLOC_STATIC_LIBS) -L$(libdir)/libpoly -lno_udev -lstdc++ -lm
NO_UDEV = $(BUILD)/libno_udev.a $(BUILD)/libno_udev.so
all: $(NO_UDEV)

$(BUILD)/libno_udev.a: runtime/no_udev.c $(BUILD)/settings
	$(call say,CC ) $(CC) $(CFLAGS) -fPIC -c $< -o $(@:.a=.o) && $(AR) rcs $@ $(@:.a=.o)

$(BUILD)/libno_udev.so:
	$(call say,GEN) echo '/* GNU ld script: a link with shared libraries needs nothing here. */' > $@

define each_installed
	@$(call $1,644,$(includedir),include/libpoly.h include/libpoly.hpp $(FORTRAN_MODULE))
	@$(call $1,644,$(includedir)/libpoly,$(wildcard include/libpoly/*))
	@$(call $1,644,$(libdir),$(STATIC))
	@$(call $1,755,$(libdir),$(BUILD)/$(SONAME))
	@$(call $1,644,$(libdir)/pkgconfig,libpoly.pc.in)
	@$(call $1,644,$(libdir)/cmake/libpoly,$(wildcard bindings/cmake/*))
	@$(call $1,644,$(libdir)/libpoly,$(NO_UDEV))
	@$(call $1,755,$(libdir)/libpoly,$(GP_GLUE))
	@$(call $1,755,$(bindir),$(COMMAND))
	@$(call $1,644,$(mandir)/man1,tools/poly.1)
	@$(call $1,644,$(datadir)/libpoly,$(and $(GP_GLUE),bindings/gp/libpoly.gp.in))
	@$(call $1,644,$(datadir)/libpoly/fricas,$(wildcard bindings/fricas/*))
	@$(call $1,644,$(pythondir)/libpoly,$(PYTHON_FILES))
endef
PYTHON_FILES = $(wildcard $(addprefix bindings/python/libpoly/,*.py *.in py.typed)) $(PYTHON_CONSTANTS)

# Each takes a mode, a folder and files. A file that ends in .in has its @names@ filled.
target = '$(DESTDIR)$1/$(notdir $(2:.in=))'
FILL = sed $(foreach name,prefix libdir includedir datadir VERSION STATIC_LIBS,-e 's|@$(name)@|$($(name))|')
# On a folder that exists, install -d would reset the mode.
make_folder = { [ -d '$(DESTDIR)$1' ] || install -d '$(DESTDIR)$1'; }
install_files = $(foreach file,$3,$(call make_folder,$2) && install -m $1 $(file) $(call target,$2,$(file)) && \
    $(if $(filter %.in,$(file)),$(FILL) $(file) > $(call target,$2,$(file)) &&)) :
remove_files = rm -f $(foreach file,$3,$(call target,$2,$(file))); \
    case '$2' in */libpoly | */libpoly/fricas) rmdir '$(DESTDIR)$2' 2>/dev/null || : ;; esac

.PHONY: install uninstall
install: all
	@scripts/refuse-foreign.sh '$(DESTDIR)$(libdir)' '$(DESTDIR)$(bindir)'
	$(call each_installed,install_files)
	@ln -sf $(SONAME) '$(DESTDIR)$(libdir)/libpoly.so'
	@$(REFRESH_LOADER)
	@echo 'libpoly is installed in $(DESTDIR)$(prefix)'

uninstall:
	@scripts/refuse-foreign.sh '$(DESTDIR)$(libdir)' '$(DESTDIR)$(bindir)'
	@rm -rf '$(DESTDIR)$(libdir)/libpoly.so' '$(DESTDIR)$(pythondir)/libpoly/__pycache__'
	$(call each_installed,remove_files)
	@rmdir '$(DESTDIR)$(datadir)/libpoly/python' '$(DESTDIR)$(datadir)/libpoly' 2>/dev/null || :
	@$(REFRESH_LOADER)
