# Bakes sources/ into baked/, and redoes only what changed.
FLAGS = --fps 24
ENDINGS = csv json glb gltf bvh anim
SOURCES := $(wildcard $(addprefix sources/*.,$(ENDINGS)))

all: $(SOURCES:sources/%=baked/.%.done)

# A file of several clips gives a table for each, so a stamp stands for
# them all. A failed run leaves no stamp. Editing this file redoes all.
baked/.%.done: sources/% $(lastword $(MAKEFILE_LIST))
	keyspline $(FLAGS) -O baked $<
	@touch $@
