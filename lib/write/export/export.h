/* What the exports share: a track that is ready for one, and the columns of their tables. */
#ifndef KS_WRITE_EXPORT_EXPORT_H
#define KS_WRITE_EXPORT_EXPORT_H

#include "base/names.h"
#include "curve/segments.h"
#include "write/table/sheet.h"

/* One track, ready for an export. */
typedef struct {
    const ks_clip *clip;
    const Track *track;
    Window window;
    const ks_curve *curve;  /* converted as the export needs */
    bool is_constant_speed; /* that is yet to be applied to `curve` */
    BSpline spline;         /* its count is 0 where there is none */
    List breaks;
    double (*bounds)[2], length;
    Piece piece;     /* scratch */
    size_t *sources; /* for each shared column, the component that fills it, or NOT_FOUND */
} Export;

typedef struct {
    Output *out;
    Export *items;
    size_t count;
    bool has_tracks;  /* a clip has several, so rows name theirs */
    Names components; /* the shared columns */
} Exports;

/* Converts a track, and fails if that cannot be done. */
typedef bool Prepare(Output *out, Export *item);
/* Runs twice: as a rehearsal, and then for real. */
typedef bool Write(Exports *exports);

/* What -e takes alone: a row of the table in exports.c. */
struct ExportKind {
    const char *name;
    Prepare *prepare;
    Write *write;
    unsigned formats; /* it goes with those that hold one of these */
    unsigned lacks;   /* some of OutputFeature */
    bool is_document; /* it is of one clip, and is a document unless a format is chosen */
    bool is_curve;    /* it is read back as a curve, which must sample as its source does */
    bool takes_empty_clips;
};

Prepare ks_prepare_bezier, ks_prepare_coefficients, ks_prepare_bspline, ks_prepare_keys,
    ks_prepare_joints, ks_prepare_info;
Write ks_write_bezier, ks_write_coefficients, ks_write_document, ks_write_keys, ks_write_joints,
    ks_write_info;

/* A track's window: --from and --to, its own range for those not given, and --insert. */
bool ks_export_window(Output *out, Export *item);
/* For a track with no exact form: sets item->curve to cubics that stay within `bound` as text. */
bool ks_approximate_export(Output *out, Export *item, double bound);

/* The columns of a table of exports. */
typedef struct {
    const char *const *before;  /* NULL-terminated, after `track` */
    const char *const *endings; /* each gives all the components again; NULL for none at all */
    const char *const *after;
    const char *reserved; /* a name that would be read back as something else; NULL if none */
} Heading;

bool ks_open_export_sheet(Exports *exports, const Heading *heading, Sheet *sheet);
/* Starts the rows of a track, and then each of them. */
bool ks_start_export(const Exports *exports, const Export *item, Sheet *sheet);
void ks_start_export_row(const Exports *exports, const Export *item, Sheet *sheet);
/* Writes a cell for each shared column from values[component * stride]. NULL gives blanks. */
void ks_component_cells(const Exports *exports, const Export *item, const double *values,
                        size_t stride, Sheet *sheet);

/* Gets the next polygon to write into item->piece, from *cursor = 0. A jump at either very end
 * comes as a piece of degree 0. `segment` is where the piece is in the curve. */
bool ks_next_polygon(Export *item, size_t *cursor, size_t *segment);

#endif
