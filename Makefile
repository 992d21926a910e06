# make            the command and the libraries, in build/
# make setup      install the packages that building and testing lack
# make demo       sample a shipped example
# make test       run the tests; also test-sanitized, test-threads, test-install, test-aarch64
# make test-players   play the exports in three.js, and validate them
# make lint       the format, clang-tidy, strict warnings and the man pages
# make bench      time it beside its peers; make fuzz fuzzes the readers
# make install    with PREFIX and DESTDIR; also uninstall, dist and deb
# make pictures   redraw the pictures in man/examples

VERSION := $(shell sed -n 's/^.define KS_VERSION "\(.*\)"/\1/p' lib/keyspline.h)
SONAME := libkeyspline.so.$(firstword $(subst ., ,$(VERSION)))
BUILD ?= build

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/keyspline

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wno-missing-field-initializers
STRICT := -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wvla -Wundef
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib -Itests
# Fused multiply-adds would make the output depend on the CPU, so this comes after CFLAGS.
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(WARNINGS) -pthread -fPIC -fvisibility=hidden \
	-fno-math-errno -ftree-vectorize $(CFLAGS) -ffp-contract=off
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS := -lcjson -lm $(LDLIBS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIB_SOURCES := $(sort $(wildcard lib/*/*.c lib/*/*/*.c))
CMD_SOURCES := $(sort $(wildcard cmd/*.c))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
ARCHIVE := $(BUILD)/libkeyspline.a
SHARED := $(BUILD)/libkeyspline.so.$(VERSION)

.PHONY: all setup demo clean install uninstall dist deb pictures FORCE
.DELETE_ON_ERROR:

all: $(BUILD)/keyspline $(ARCHIVE) $(SHARED)

setup:
	@CC='$(CC)' .ci/packages install build test

# Under -j, other goals wait for setup.
SETUP := $(filter setup,$(MAKECMDGOALS))

# Holds the flags, so that changing them rebuilds.
$(BUILD)/flags: FORCE | $(SETUP)
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LDFLAGS)' | cmp -s - $@ || \
		{ CC='$(CC) $(CPPFLAGS) $(CFLAGS)' .ci/packages check build && echo '$(COMPILE) $(LDFLAGS)' >$@; }

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(SAY) CC $<
	$(Q)$(COMPILE) -MMD -MP -c $< -o $@

$(ARCHIVE): $(LIB_OBJECTS)
	$(SAY) AR $@
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(SHARED): $(LIB_OBJECTS)
	$(SAY) LD $@
	$(Q)$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBS) -o $@

$(BUILD)/keyspline: $(call objects,$(CMD_SOURCES)) $(ARCHIVE)
	$(SAY) LD $@
	$(Q)$(LINK) $^ $(LIBS) -o $@

# V=1 shows the whole commands.
Q := $(if $(V),,@)
SAY := $(if $(V),@:,@echo)

demo: $(BUILD)/keyspline
	$(BUILD)/keyspline --fps 2 --decimals 3 man/examples/camera.csv

pictures: $(BUILD)/keyspline
	cd man/examples && PATH='$(abspath $(BUILD))':"$$PATH" sh pictures.sh

clean:
	rm -rf $(BUILD)

PAGES := $(notdir $(wildcard man/*.[1-8]))
page_path = $(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(1)
COMPLETION_bash := bash-completion/completions/keyspline
COMPLETION_zsh := zsh/site-functions/_keyspline
COMPLETION_fish := fish/vendor_completions.d/keyspline.fish
SHELLS := bash zsh fish
# What runs the command that was built: in a cross build, an emulator.
RUN ?=

install: all
	install -Dm755 $(BUILD)/keyspline '$(DESTDIR)$(BINDIR)/keyspline'
	install -Dm644 lib/keyspline.h '$(DESTDIR)$(INCLUDEDIR)/keyspline.h'
	install -Dm644 -t '$(DESTDIR)$(LIBDIR)' $(ARCHIVE) $(SHARED)
	ln -sf $(notdir $(SHARED)) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libkeyspline.so'
	sed 's|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' \
		lib/keyspline.pc.in >$(BUILD)/keyspline.pc
	install -Dm644 -t '$(DESTDIR)$(LIBDIR)/pkgconfig' $(BUILD)/keyspline.pc
	$(foreach page,$(PAGES),install -Dm644 man/$(page) '$(call page_path,$(page))' &&) true
	install -Dm644 -t '$(DESTDIR)$(DOCDIR)/examples' man/examples/*
	$(foreach shell,$(SHELLS),$(RUN) $(BUILD)/keyspline --completions $(shell) >$(BUILD)/completions && \
		install -Dm644 $(BUILD)/completions '$(DESTDIR)$(DATADIR)/$(COMPLETION_$(shell))' &&) true

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/keyspline' '$(DESTDIR)$(INCLUDEDIR)/keyspline.h' \
		$(foreach file,$(notdir $(ARCHIVE) $(SHARED)) $(SONAME) libkeyspline.so pkgconfig/keyspline.pc,'$(DESTDIR)$(LIBDIR)/$(file)') \
		$(foreach page,$(PAGES),'$(call page_path,$(page))') \
		$(foreach shell,$(SHELLS),'$(DESTDIR)$(DATADIR)/$(COMPLETION_$(shell))') \
		$(foreach file,$(notdir $(wildcard man/examples/*)),'$(DESTDIR)$(DOCDIR)/examples/$(file)')
	rmdir '$(DESTDIR)$(DOCDIR)/examples' '$(DESTDIR)$(DOCDIR)' 2>/dev/null || true

dist:
	@mkdir -p $(BUILD)
	tar --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
		--transform 's|^|keyspline-$(VERSION)/|' -czf $(BUILD)/keyspline-$(VERSION).tar.gz \
		cmd lib man tests Makefile README.md .ci .clang-format .clang-tidy .gitignore

deb: all
	MAKE='$(MAKE)' .ci/deb $(BUILD) $(VERSION)

-include tests/tests.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
