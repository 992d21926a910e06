# Bakes each export in exports/ into baked/, and redoes only what changed.
#
#     make -f bake.mk -j4
#
# A file of several clips gives a table for each, so a stamp stands for them
# all. A failed or interrupted run leaves no stamp, and no half of a table.

FLAGS = --fps 24
EXPORTS := $(wildcard $(addprefix exports/*.,csv json glb gltf bvh anim))

all: $(EXPORTS:exports/%=baked/.%.done)

# This file is a prerequisite too, so editing FLAGS redoes everything.
baked/.%.done: exports/% $(lastword $(MAKEFILE_LIST))
	keyspline $(FLAGS) -O baked $<
	@touch $@
