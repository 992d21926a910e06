/* The entries to this folder: its two tables, and the writers that the formats' rows name. */
#ifndef KS_WRITE_WRITERS_H
#define KS_WRITE_WRITERS_H

#include "write/export/export.h"

/* NULL past the last. */
const Format *ks_format_at(size_t index);
const char *ks_format_name(size_t index);
const ExportKind *ks_export_at(size_t index);

bool ks_write_samples(Output *out, ks_clip *const *clips, size_t count);
/* The rows of a clip that comes in parts. Ready when zeroed. */
typedef struct {
    GridPart grid; /* the caller sets all but `done` */
    Pool pool;
    Names columns; /* of the first part */
    bool has_rows;
} Serial;

/* Writes the next part. */
bool ks_write_part(Output *out, const ks_clip *clip, Serial *serial);
bool ks_write_exports(Output *out, ks_clip *const *clips, size_t count);
/* The rows and columns that ks_write_samples would write. */
bool ks_count_samples(Output *out, ks_clip *const *clips, size_t count, size_t shape[2]);
bool ks_write_npy(Output *out, ks_clip *const *clips, size_t count);

/* These two draw the clips over each other. */
bool ks_write_svg(Output *out, ks_clip *const *clips, size_t count);
bool ks_write_chart(Output *out, ks_clip *const *clips, size_t count);
/* Of the one clip. */
bool ks_write_outline(Output *out, ks_clip *const *clips, size_t count);

bool ks_write_glb(Output *out, ks_clip *const *clips, size_t count);
bool ks_write_gltf(Output *out, ks_clip *const *clips, size_t count);
bool ks_write_three(Output *out, ks_clip *const *clips, size_t count);
bool ks_write_bvh(Output *out, ks_clip *const *clips, size_t count);

#endif
