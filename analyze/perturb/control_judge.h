/* Decides whether an intervention works, and if not, which others fail for the same reason. */
#ifndef SSAT_CONTROL_JUDGE_H
#define SSAT_CONTROL_JUDGE_H

#include "analyze/perturb/control_testbed.h"

typedef struct ssat_hold_judge ssat_hold_judge;
typedef enum ssat_ruling { SSAT_WORKS, SSAT_FAILS, SSAT_UNDECIDED } ssat_ruling;

/* Judges by minimal trap spaces if `by_traps`, and else by stable states. */
ssat_hold_judge *ssat_judge_new(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                const ssat_holds *holds, bool by_traps);
/* Undecided only when the budget, in the oracle's units of work, runs out. */
ssat_ruling ssat_judge_try(ssat_hold_judge *judge, const ssat_ids *intervention, uint64_t budget);
/* After SSAT_FAILS, and until the next try: an objection to that intervention. */
const ssat_objection *ssat_judge_objection(const ssat_hold_judge *judge);
const ssat_testbed *ssat_judge_testbed(const ssat_hold_judge *judge);

#endif
