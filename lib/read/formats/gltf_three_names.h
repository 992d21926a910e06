/* The names that three.js's GLTFLoader gives a model's objects, by which a clip finds them. */
#ifndef KS_READ_FORMATS_GLTF_THREE_NAMES_H
#define KS_READ_FORMATS_GLTF_THREE_NAMES_H

#include "read/formats/gltf.h"

/* Sets them in the model's scene, which has its nodes. False when out of memory. */
bool ks_gltf_three_names(const Gltf *gltf, const GltfArray *nodes, Model *model);

#endif
