/* Notes on values that may be meant as something else: moves, durations, handles or points. */
#include <math.h>

#include "read/roles/roles.h"
#include "read/roles/vocabulary.h"

/* The first free column of numbers that is, or is in, a member of this name. */
static const Column *find_member(const Plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->table->count; i++) {
        const Column *column = &plan->table->columns[i];
        const bool is_named = column->name && (ks_is_word(column->member, name) ||
                                               ks_span_is(ks_name_stem(column->name), name));
        if (is_named && plan->uses[i] == USE_FREE && !ks_column_is_text(plan->table, column))
            return column;
    }
    return NULL;
}

bool ks_check_moves(Plan *plan)
{
    const Table *table = plan->table;
    const Column *from = find_member(plan, "from");
    if (!from || !find_member(plan, "to") || plan->reader->options->columns)
        return true;
    for (const Column *time = table->columns; time < table->columns + table->count; time++) {
        if (!time->name || ks_time_rank(ks_span(time->name)) < 0 || ks_column_has_words(time))
            continue;
        for (size_t row = 0; row < table->rows; row++)
            if (isnan(time->cells[row]) && !isnan(from->cells[row]))
                return FAIL(
                    plan->reader->report, ks_table_line(table, row),
                    "this row is a move with a \"from\" and a \"to\", and moves are not read; "
                    "write a key with a time for each end of it");
    }
    ks_guess(
        plan->reader->report, ks_first_filled_line(table, from),
        "the rows seem to be moves with a \"from\" and a \"to\", which are not read as such; write "
        "a key for each end of a move, or give --role from,to=value to read plain values");
    return true;
}

static bool note_durations(const Plan *plan)
{
    for (size_t k = 0; k < plan->picked_count; k++) {
        const size_t i = plan->picked[k];
        if (plan->is_asked[i] || !ks_names_duration(plan->table->columns[i].name))
            continue;
        const char *name = ks_column_spec(plan, i);
        const char *after = ks_role_flag(plan, name, ROLE_DURATION);
        const char *before = ks_role_flag(plan, name, ROLE_DURATION_BEFORE);
        if (after && before)
            ks_guess(
                plan->reader->report, 0,
                "the keys are read without times; %s makes that the time to the next key, %s the "
                "time since the last, and --time none keeps this",
                after, before);
        return after && before;
    }
    return true;
}

/* Three vectors of one width among some columns. Each starts at an index into those. */
typedef struct {
    const Table *table;
    const size_t *columns;
    size_t width, stride; /* a vector's numbers are `stride` apart */
    size_t key, sides[2];
} Triple;

static double number_of(const Triple *triple, size_t vector, size_t c, size_t row)
{
    const size_t first = triple->stride == 1 ? vector * triple->width : vector;
    return triple->table->columns[triple->columns[first + c * triple->stride]].cells[row];
}

/* Whether the key's vector lies between the other two in every row. A few rows could do so by
 * chance, so they must then be nearly in line. */
static bool lies_between(const Triple *triple)
{
    const double most_cosine = triple->table->rows < 4 ? -0.9 : 0;
    size_t proofs = 0;
    for (size_t row = 0; row < triple->table->rows; row++) {
        double dot = 0;
        double sizes[2] = {0, 0};
        for (size_t c = 0; c < triple->width; c++) {
            const double key = number_of(triple, triple->key, c, row);
            const double a = number_of(triple, triple->sides[0], c, row) - key;
            const double b = number_of(triple, triple->sides[1], c, row) - key;
            dot += a * b;
            sizes[0] = ks_hypot(sizes[0], a);
            sizes[1] = ks_hypot(sizes[1], b);
        }
        if (dot > most_cosine * sizes[0] * sizes[1])
            return false;
        proofs += dot < 0;
    }
    return 2 * proofs >= triple->table->rows && triple->table->rows > 1;
}

/* Whether the second side leads on towards the next key, as an out handle does. */
static bool leads_on(const Triple *triple)
{
    double sum = 0;
    for (size_t row = 0; row + 1 < triple->table->rows; row++)
        for (size_t c = 0; c < triple->width; c++) {
            const double step =
                number_of(triple, triple->key, c, row + 1) - number_of(triple, triple->key, c, row);
            const double lean = step * (number_of(triple, triple->sides[1], c, row) -
                                        number_of(triple, triple->sides[0], c, row));
            sum += isnan(lean) ? 0 : lean;
        }
    return sum >= 0;
}

/* The --role that makes one of the vectors something. NULL when out of memory. */
static const char *vector_flag(const Plan *plan, const Triple *triple, size_t vector, Role role)
{
    const size_t first = triple->stride == 1 ? vector * triple->width : vector;
    const char *specs = "";
    for (size_t c = 0; specs && c < triple->width; c++) {
        const char *spec = ks_column_spec(plan, triple->columns[first + c * triple->stride]);
        if (!spec)
            return NULL;
        specs = ks_print(&plan->reader->scratch, "%s%s%s", specs, c ? "," : "", spec);
    }
    return ks_role_flag(plan, specs, role);
}

static bool note_triple(const Plan *plan, const Triple *triple)
{
    const bool is_ordered = leads_on(triple);
    const char *in = vector_flag(plan, triple, triple->sides[!is_ordered], ROLE_IN_HANDLE);
    const char *out = vector_flag(plan, triple, triple->sides[is_ordered], ROLE_OUT_HANDLE);
    const char *kept = vector_flag(plan, triple, triple->sides[0], ROLE_VALUE);
    if (in && out && kept)
        ks_guess(
            plan->reader->report, plan->table->first_line,
            "each row has a point between two others, as a key lies between its handles, but all "
            "are read as values; %s %s makes them handles, and %s keeps this",
            in, out, kept);
    return in && out && kept;
}

/* Notes six or nine values that look like a key and its two handles, under names that are not
 * known. With no header, the column that was taken for the time may be the first of them. */
static bool note_unnamed_handles(const Plan *plan)
{
    size_t columns[10];
    size_t count = 0;
    if (plan->picked_count > 9 || plan->shapings || plan->likely_pose)
        return true;
    if (!plan->table->has_header && plan->time.count == 1 && plan->picked_count % 3 == 2)
        columns[count++] = (size_t)(plan->time.columns[0] - plan->table->columns);
    for (size_t k = 0; k < plan->picked_count; k++) {
        if (plan->is_asked[plan->picked[k]])
            return true;
        columns[count++] = plan->picked[k];
    }
    if (count != 6 && count != 9)
        return true;
    /* The columns are x y, x y, x y, or else x x x, y y y. */
    for (size_t stride = 1; stride <= 3; stride += 2)
        for (size_t key = 0; key < 3; key++) {
            const Triple triple = {plan->table, columns, count / 3,
                                   stride,      key,     {key == 0, key == 2 ? 1 : 2}};
            if (lies_between(&triple))
                return note_triple(plan, &triple);
        }
    return true;
}

/* SVG writes points as 0,0 3,3 6,0, which also reads as one row with decimal commas. */
static void note_points_in_a_row(const Plan *plan)
{
    const Table *table = plan->table;
    bool has_commas = false;
    for (size_t i = 0; i < table->count; i++)
        has_commas |= table->columns[i].first[CELL_COMMA].line > 0;
    const bool is_lone_row = table->rows == 1 && !table->has_header;
    const bool guessed_spaces = table->has_blank_delimiter && !plan->reader->options->delimiter;
    if (has_commas && is_lone_row && guessed_spaces)
        ks_guess(
            plan->reader->report, table->first_line,
            "this is read as one key with decimal commas; if these are points, give each a line, "
            "as with tr ' ' '\\n', and --delimiter comma --time none; --delimiter space keeps "
            "this");
}

bool ks_note_doubtful_values(const Plan *plan)
{
    const ReadOptions *options = plan->reader->options;
    note_points_in_a_row(plan);
    if (options->columns)
        return true;
    const bool may_have_durations = plan->time.count == 0 && !options->time;
    return (!may_have_durations || note_durations(plan)) && note_unnamed_handles(plan);
}
