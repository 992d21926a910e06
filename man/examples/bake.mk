# Bakes each export in exports/ into baked/, and redoes only what changed.
#
#     make -f bake.mk -j4
#
# keyspline replaces its output whole or not at all, so a failed or
# interrupted run leaves nothing that make would take for finished.

FLAGS = --fps 24
ENDINGS = csv json glb gltf
EXPORTS := $(wildcard $(ENDINGS:%=exports/*.%))

all: $(patsubst exports/%,baked/%.csv,$(basename $(EXPORTS)))

# This file is a prerequisite too, so editing FLAGS redoes everything.
define RULE
baked/%.csv: exports/%.$(1) $(lastword $(MAKEFILE_LIST))
	@mkdir -p baked
	keyspline $$(FLAGS) -o $$@ $$<
endef
$(foreach ending,$(ENDINGS),$(eval $(call RULE,$(ending))))
