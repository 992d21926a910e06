/* What a reader says that its tracks drive. */
#ifndef TESTS_TARGETS_H
#define TESTS_TARGETS_H

/* Compares the targets of an input's first clip with `expected`. Each is a line, such as
 * "Arm rotation YXZ: Arm.euler.y Arm.euler.x 0", that has its name, its path, and for each slot the
 * column that drives it, or else its still number or a dash. */
void expect_targets(const char *input, const char *expected);

#endif
