# Bakes each export in exports/ into baked/, and redoes only what changed.
#
#     make -f bake.mk -j4
#
# keyspline replaces its output whole or not at all, so a failed or
# interrupted run leaves nothing that make would take for finished.

FLAGS = --fps 24
EXPORTS := $(wildcard exports/*.csv exports/*.json exports/*.glb exports/*.gltf)
BAKED := $(EXPORTS:exports/%=baked/%.csv)

all: $(BAKED)

# The recipe is a prerequisite too, so editing FLAGS redoes everything.
baked/%.csv: exports/% $(lastword $(MAKEFILE_LIST))
	@mkdir -p baked
	keyspline $(FLAGS) -o $@ $<
