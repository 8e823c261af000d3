/* The functions of the module stablesat._core. stablesat/_core.pyi gives their signatures. */
#ifndef SSAT_PYTHON_FUNCTIONS_H
#define SSAT_PYTHON_FUNCTIONS_H

#include "call.h"

/* A model travels in a capsule and never changes. This is a converter for "O&". */
int ssat_py_as_model(PyObject *capsule, void *model);

typedef PyObject *ssat_py_function(PyObject *module, PyObject *arguments);

/* models.c */
ssat_py_function ssat_py_load, ssat_py_parse, ssat_py_pack, ssat_py_unpack, ssat_py_changed,
    ssat_py_describe, ssat_py_variables, ssat_py_rule, ssat_py_warnings, ssat_py_export;

/* tables.c */
ssat_py_function ssat_py_query, ssat_py_columns, ssat_py_step, ssat_py_write, ssat_py_is_complete,
    ssat_py_fact, ssat_py_close;

#endif
