/* A note for users who did not choose squad, where it turns far past its keys. */
#ifndef KS_FIT_SQUAD_NOTES_H
#define KS_FIT_SQUAD_NOTES_H

#include "fit/fitting.h"

/* `curve` is any finished curve of the fit. */
void ks_note_squad_swing(const Fit *fit, const ks_curve *curve);

#endif
