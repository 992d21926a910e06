# The targets that check the project. The top Makefile includes this.

TEST_SOURCES := $(sort $(filter-out tests/bench/% tests/fuzz/% tests/threads/%,$(wildcard tests/*/*.c tests/*/*/*.c)))
C_FILES := $(sort $(wildcard cmd/*.[ch] lib/*.h lib/*/*.[ch] lib/*/*/*.[ch] tests/*/*.[ch] tests/*/*/*.[ch] man/examples/*.c))
CORES := $(shell getconf _NPROCESSORS_ONLN)
SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all \
	-fsanitize=address,undefined,float-cast-overflow

.PHONY: test test-sanitized test-threads test-install test-aarch64 test-players lint strict bench fuzz

$(call objects,$(TEST_SOURCES)): | $(BUILD)/has-test-packages

$(BUILD)/has-test-packages: | $(BUILD)/flags
	@CC='$(CC) $(CPPFLAGS) $(CFLAGS)' .ci/packages check test && touch $@

# The allocator is wrapped so that tests can make it fail.
$(BUILD)/tests: $(call objects,$(TEST_SOURCES)) $(ARCHIVE)
	$(SAY) LD $@
	$(Q)$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free $^ -lcriterion $(LIBS) -o $@

test: $(BUILD)/tests $(BUILD)/keyspline
	KEYSPLINE_BUILD=$(BUILD) $(BUILD)/tests $(TEST_FLAGS)

test-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' test

$(BUILD)/sharing: $(call objects,tests/threads/main.c tests/support/sharing.c tests/support/flags.c) $(ARCHIVE)
	$(SAY) LD $@
	$(Q)$(LINK) $^ $(LIBS) -o $@

# Criterion does not run under ThreadSanitizer, so plain tests drive a sanitized command.
test-threads: $(BUILD)/tests
	$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' $(BUILD)/threads/keyspline $(BUILD)/threads/sharing
	$(BUILD)/threads/sharing
	KEYSPLINE_BUILD=$(BUILD)/threads $(BUILD)/tests --filter '@(threads|batch)/*'

test-install:
	@.ci/packages check package
	MAKE='$(MAKE)' tests/install.sh

test-aarch64: $(BUILD)/keyspline
	@.ci/packages check aarch64
	MAKE='$(MAKE)' tests/aarch64.sh $(BUILD)

# three.js and the glTF validator, at the versions in package.json.
$(BUILD)/players/installed: tests/players/package.json
	@.ci/packages check players
	install -Dm644 -t $(@D) $<
	cd $(@D) && npm install --ignore-scripts --no-audit --no-fund --no-package-lock
	@touch $@

# MODELS names glTF files to take through each export, in place of the cases. The scripts are
# copied to where node finds the players.
test-players: $(BUILD)/keyspline $(BUILD)/players/installed
	cp tests/players/*.js $(BUILD)/players
	KEYSPLINE='$(abspath $<)' ROOT='$(CURDIR)' node $(BUILD)/players/main.js $(MODELS)

TIDY := $(patsubst %,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

# How many states the analyzer may visit in a function. Its own 225000 takes four times as long.
TIDY_STATES ?= 20000

$(BUILD)/tidy/%.ok: % .clang-tidy lib/options/options.def $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	$(SAY) TIDY $<
	$(Q)clang-tidy --quiet $< -- $(LANGUAGE) -Xclang -analyzer-config \
		-Xclang max-nodes=$(TIDY_STATES) 2>$@.log || { cat $@.log; false; }
	@touch $@

strict:
	$(MAKE) BUILD=$(BUILD)/strict-gcc CC=gcc CFLAGS='-O2 $(STRICT)' all
	$(MAKE) BUILD=$(BUILD)/strict-clang CC=clang CFLAGS='-O0 $(STRICT)' all

lint: strict $(TIDY)
	tests/circles.sh $(patsubst %.c,$(BUILD)/strict-gcc/obj/%.o,$(LIB_SOURCES))
	clang-format --dry-run --Werror $(C_FILES)
	mandoc -Tlint $(wildcard man/*.[1-8])

# GSL is linked into this program alone.
$(BUILD)/bench-library: tests/bench/library.c $(ARCHIVE)
	@.ci/packages check bench
	$(COMPILE) $(LDFLAGS) $^ -lgsl -lgslcblas $(LIBS) -o $@

bench: $(BUILD)/keyspline $(BUILD)/bench-library
	python3 tests/bench/bench.py $(BUILD) $(ONLY)

FUZZ_SECONDS ?= 600
FUZZ_READERS ?= table vicon trc json pandas gltf glb three unity anim unreal nurbs bvh lottie \
	after-effects nerfstudio meshopt

$(BUILD)/fuzzer: $(call objects,tests/fuzz/fuzz.c tests/support/flags.c) $(ARCHIVE)
	$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz:
	@.ci/packages check fuzz
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzzer
	printf '%s\n' $(FUZZ_READERS) | xargs -P $(CORES) -n 1 tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS)
