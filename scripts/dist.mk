# make dist and make distcheck.
RELEASE = libpoly-$(VERSION)
TARBALL = $(BUILD)/$(RELEASE).tar.gz
DISTRIBUTED = README.md Makefile configure configure.ac config.mk.in libpoly.map libpoly.pc.in \
              api bindings codegen docs examples include kernels level1 level2 level3 perf runtime scripts \
              tests text tools .clang-format .clang-tidy .flake8

.PHONY: dist distcheck
dist: configure
	tar -czf $(TARBALL) --transform 's|^|$(RELEASE)/|' --owner=0 --group=0 --exclude=__pycache__ $(DISTRIBUTED)

distcheck: dist
	+@tests/check-dist.sh $(abspath $(TARBALL))
