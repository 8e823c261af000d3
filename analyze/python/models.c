/* Models: making them, looking at them and writing documents about them. */
#include "functions.h"

#include <stdlib.h>
#include <string.h>

static const char capsule_name[] = "stablesat model";

int ssat_py_as_model(PyObject *capsule, void *model) {
    return (*(ssat_model **)model = PyCapsule_GetPointer(capsule, capsule_name)) != NULL;
}

static void free_model(PyObject *capsule) {
    ssat_model_free(PyCapsule_GetPointer(capsule, capsule_name));
}

/* Takes the model over. */
static PyObject *wrap(ssat_model *model, const ssat_error *error) {
    if (!model)
        return ssat_raise(error);
    PyObject *capsule = PyCapsule_New(model, capsule_name, free_model);
    if (!capsule)
        ssat_model_free(model);
    return capsule;
}

/* From a file if there is a path, and else from the bytes. */
static PyObject *import(const char *path, const char *bytes, Py_ssize_t length, PyObject *settings,
                        PyObject *listener) {
    ssat_call call;
    PyObject *result = NULL;
    if (ssat_call_open(&call, settings, listener)) {
        ssat_model *model;
        SSAT_WITHOUT_GIL(
            model = path ? ssat_import_file(path, call.settings, &call.error)
                         : ssat_import_bytes(bytes, (size_t)length, call.settings, &call.error));
        if (ssat_call_check(&call, model))
            result = wrap(model, &call.error);
        else
            ssat_model_free(model);
    }
    ssat_call_close(&call);
    return result;
}

PyObject *ssat_py_load(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *path;
    PyObject *settings, *listener;
    if (!PyArg_ParseTuple(arguments, "yOO", &path, &settings, &listener))
        return NULL;
    return import(path, NULL, 0, settings, listener);
}

PyObject *ssat_py_parse(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *bytes;
    Py_ssize_t length;
    PyObject *settings, *listener;
    if (!PyArg_ParseTuple(arguments, "y#OO", &bytes, &length, &settings, &listener))
        return NULL;
    return import(NULL, bytes, length, settings, listener);
}

PyObject *ssat_py_pack(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model;
    if (!PyArg_ParseTuple(arguments, "O&", ssat_py_as_model, &model))
        return NULL;
    ssat_error error;
    size_t length;
    char *bytes;
    SSAT_WITHOUT_GIL(bytes = ssat_model_pack(model, &length, &error));
    if (!bytes)
        return ssat_raise(&error);
    PyObject *result = PyBytes_FromStringAndSize(bytes, (Py_ssize_t)length);
    ssat_free(bytes);
    return result;
}

PyObject *ssat_py_unpack(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *bytes;
    Py_ssize_t length;
    if (!PyArg_ParseTuple(arguments, "y#", &bytes, &length))
        return NULL;
    ssat_error error;
    ssat_model *model;
    SSAT_WITHOUT_GIL(model = ssat_model_unpack(bytes, (size_t)length, &error));
    return wrap(model, &error);
}

static ssat_status change(ssat_model *model, const char *kind, const char *first,
                          const char *second, ssat_error *error) {
    if (strcmp(kind, "fix") == 0)
        return ssat_model_fix(model, first, error);
    if (strcmp(kind, "where") == 0)
        return ssat_model_where(model, first, error);
    if (strcmp(kind, "mutant") == 0)
        return ssat_model_apply_mutant(model, first, error);
    if (strcmp(kind, "rule") == 0)
        return ssat_model_replace_rule(model, first, second, error);
    if (strcmp(kind, "pin-inputs") == 0)
        return ssat_model_pin_inputs(model, error);
    if (strcmp(kind, "inputs") == 0)
        return ssat_model_hold_inputs(model, first, error);
    if (strcmp(kind, "define") == 0)
        return ssat_model_define(model, first, error);
    if (strcmp(kind, "labels") == 0)
        return ssat_model_name_by_labels(model, error);
    *error = (ssat_error){.status = SSAT_ERR_INPUT, .message = "unknown change"};
    return error->status;
}

static bool apply(ssat_model *model, PyObject *words) {
    const char *kind, *first = "", *second = "";
    if (PyErr_CheckSignals() < 0 || !PyArg_ParseTuple(words, "s|ss", &kind, &first, &second))
        return false;
    ssat_error error;
    ssat_status status;
    SSAT_WITHOUT_GIL(status = change(model, kind, first, second, &error));
    if (status != SSAT_OK)
        ssat_raise(&error);
    return status == SSAT_OK;
}

PyObject *ssat_py_changed(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model, *copy;
    PyObject *changes;
    if (!PyArg_ParseTuple(arguments, "O&O!", ssat_py_as_model, &model, &PyTuple_Type, &changes))
        return NULL;
    ssat_error error;
    SSAT_WITHOUT_GIL(copy = ssat_model_copy(model, &error));
    for (Py_ssize_t i = 0; copy && i < PyTuple_Size(changes); i++)
        if (!apply(copy, PyTuple_GetItem(changes, i))) {
            ssat_model_free(copy);
            return NULL;
        }
    return wrap(copy, &error);
}

PyObject *ssat_py_describe(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model;
    if (!PyArg_ParseTuple(arguments, "O&", ssat_py_as_model, &model))
        return NULL;
    return Py_BuildValue("NN", ssat_string(ssat_model_file(model)),
                         ssat_string(ssat_model_format(model)));
}

PyObject *ssat_py_variables(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model;
    if (!PyArg_ParseTuple(arguments, "O&", ssat_py_as_model, &model))
        return NULL;
    PyObject *list = PyList_New(0);
    for (size_t v = 0; list && v < ssat_model_size(model); v++)
        if (!ssat_append_new(list, Py_BuildValue("NiiNs", ssat_string(ssat_model_name(model, v)),
                                                 ssat_model_lowest(model, v),
                                                 ssat_model_highest(model, v),
                                                 ssat_string(ssat_model_label(model, v)),
                                                 ssat_model_kind(model, v))))
            Py_CLEAR(list);
    return list;
}

PyObject *ssat_py_rule(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model;
    Py_ssize_t variable;
    if (!PyArg_ParseTuple(arguments, "O&n", ssat_py_as_model, &model, &variable))
        return NULL;
    ssat_error error;
    char *rule;
    SSAT_WITHOUT_GIL(rule = ssat_model_rule(model, (size_t)variable, &error));
    if (!rule)
        return ssat_raise(&error);
    PyObject *result = ssat_string(rule);
    ssat_free(rule);
    return result;
}

static void collect(void *list, const char *text) {
    PyGILState_STATE state = PyGILState_Ensure();
    if (!PyErr_Occurred())
        ssat_append_new(list, ssat_string(text));
    PyGILState_Release(state);
}

PyObject *ssat_py_warnings(PyObject *Py_UNUSED(module), PyObject *arguments) {
    ssat_model *model;
    if (!PyArg_ParseTuple(arguments, "O&", ssat_py_as_model, &model))
        return NULL;
    PyObject *list = PyList_New(0);
    if (!list)
        return NULL;
    ssat_error error;
    ssat_status status;
    SSAT_WITHOUT_GIL(status = ssat_model_warnings(model, collect, list, &error));
    if (status != SSAT_OK && !PyErr_Occurred())
        ssat_raise(&error);
    if (PyErr_Occurred())
        Py_CLEAR(list);
    return list;
}

typedef ssat_status exporter(const ssat_model *, const ssat_settings *, const char *, ssat_error *);

static exporter *find_exporter(const char *name) {
    static const struct {
        const char *name;
        exporter *run;
    } known[] = {{"model", ssat_export_model},
                 {"cnf", ssat_export_cnf},
                 {"ilp", ssat_export_ilp},
                 {"graph", ssat_export_graph},
                 {"report", ssat_export_report}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (strcmp(name, known[i].name) == 0)
            return known[i].run;
    PyErr_Format(PyExc_ValueError, "unknown document '%s'", name);
    return NULL;
}

PyObject *ssat_py_export(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *name, *path = NULL;
    ssat_model *model;
    PyObject *settings, *listener, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "sO&OO|y", &name, ssat_py_as_model, &model, &settings,
                          &listener, &path))
        return NULL;
    exporter *run = find_exporter(name);
    if (!run)
        return NULL;
    ssat_call call;
    if (ssat_call_open(&call, settings, listener)) {
        ssat_status status;
        SSAT_WITHOUT_GIL(status = run(model, call.settings, path, &call.error));
        if (ssat_call_check(&call, status == SSAT_OK))
            result = ssat_call_output(&call);
    }
    ssat_call_close(&call);
    return result;
}
