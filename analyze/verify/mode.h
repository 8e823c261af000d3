/* Update modes that are local to supports: which bits of one variable are updated together. */
#ifndef SSAT_VERIFY_MODE_H
#define SSAT_VERIFY_MODE_H

#include "convert/conversion.h"

/* Each block (a modality, in the paper) lists bits of one variable, counted from its first. */
typedef SSAT_LIST(ssat_ids) ssat_modalities;

typedef struct ssat_mode {
    const char *name;
    ssat_modalities *blocks; /* By variable. */
} ssat_mode;

/* "async", "support", or a file with the bit names of one block on each line. A variable that the
 * file does not mention is asynchronous. */
ssat_mode ssat_mode_load(ssat_pool *pool, const ssat_conversion *conversion, const char *name);
/* The same, from text. */
ssat_mode ssat_mode_read(ssat_pool *pool, const ssat_conversion *conversion,
                         const ssat_source *source);
/* Summing formulas jump when several bits change at once, so for such a mode the code narrows to
 * its Van Ham words. Any other conversion is returned as it is. */
const ssat_conversion *ssat_narrow_for_mode(const ssat_conversion *conversion,
                                            const ssat_mode *mode);

/* The paper's sufficient condition for stability: two words of one level differ in more bits than a
 * block has. Returns the first variable that breaks it, or SSAT_NONE. */
uint32_t ssat_distance_fault(const ssat_mode *mode, const ssat_conversion *conversion);

#endif
