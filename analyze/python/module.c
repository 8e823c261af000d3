/* The module stablesat._core. It uses only the stable ABI, and only the library's public headers.
 */
#include "functions.h"

static PyObject *version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
    return ssat_string(ssat_version());
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyMethodDef functions[] = {
        {"version", version, METH_NOARGS},
        {"load", ssat_py_load, METH_VARARGS},
        {"parse", ssat_py_parse, METH_VARARGS},
        {"pack", ssat_py_pack, METH_VARARGS},
        {"unpack", ssat_py_unpack, METH_VARARGS},
        {"changed", ssat_py_changed, METH_VARARGS},
        {"describe", ssat_py_describe, METH_VARARGS},
        {"variables", ssat_py_variables, METH_VARARGS},
        {"rule", ssat_py_rule, METH_VARARGS},
        {"warnings", ssat_py_warnings, METH_VARARGS},
        {"export", ssat_py_export, METH_VARARGS},
        {"query", ssat_py_query, METH_VARARGS},
        {"columns", ssat_py_columns, METH_VARARGS},
        {"step", ssat_py_step, METH_VARARGS},
        {"write", ssat_py_write, METH_VARARGS},
        {"is_complete", ssat_py_is_complete, METH_VARARGS},
        {"fact", ssat_py_fact, METH_VARARGS},
        {"close", ssat_py_close, METH_O},
        {0},
    };
    static PyModuleDef module = {PyModuleDef_HEAD_INIT, "stablesat._core", .m_methods = functions};
    return PyModuleDef_Init(&module);
}
