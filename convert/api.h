/* For public functions that make a model. Each such model is a pool tree of its own. */
#ifndef SSAT_CONVERT_API_H
#define SSAT_CONVERT_API_H

#include "convert/model.h"

/* Runs `make` on a new tree, which then belongs to the model that it returns. NULL on failure. */
typedef ssat_model *ssat_model_maker(ssat_pool *pool, void *data);
ssat_model *ssat_make_model(ssat_model_maker *make, void *data, ssat_error *error);

#endif
