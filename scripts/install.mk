# make install and make uninstall.
PART_HEADERS = $(wildcard include/libpoly/*.h)
LIB_DEST = $(DESTDIR)$(libdir)
INCLUDE_DEST = $(DESTDIR)$(includedir)
REFRESH_LOADER = if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then ldconfig 2>/dev/null || :; fi

.PHONY: install uninstall
install: all
	@scripts/refuse-foreign.sh '$(LIB_DEST)'
	install -d '$(LIB_DEST)/pkgconfig' '$(INCLUDE_DEST)/libpoly'
	install -m 644 include/libpoly.h '$(INCLUDE_DEST)'
	install -m 644 $(PART_HEADERS) '$(INCLUDE_DEST)/libpoly'
	install -m 644 $(STATIC) '$(LIB_DEST)'
	install -m 755 $(BUILD)/$(SONAME) '$(LIB_DEST)'
	ln -sf $(SONAME) '$(LIB_DEST)/libpoly.so'
	@sed -e 's|@prefix@|$(prefix)|; s|@libdir@|$(libdir)|; s|@includedir@|$(includedir)|' \
	    -e 's|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBS)|' libpoly.pc.in > '$(LIB_DEST)/pkgconfig/libpoly.pc'
	@chmod 644 '$(LIB_DEST)/pkgconfig/libpoly.pc'
	@$(REFRESH_LOADER)

uninstall:
	@scripts/refuse-foreign.sh '$(LIB_DEST)'
	rm -f $(foreach name,$(SONAME) libpoly.so libpoly.a pkgconfig/libpoly.pc,'$(LIB_DEST)/$(name)')
	rm -f $(foreach name,libpoly.h $(PART_HEADERS:include/%=%),'$(INCLUDE_DEST)/$(name)')
	@rmdir '$(INCLUDE_DEST)/libpoly' 2>/dev/null || :
	@$(REFRESH_LOADER)
