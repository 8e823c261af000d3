/* Queries, and their tables. The package uses a cursor from one thread at a time. */
#include "functions.h"

#include "convert/base/os/process.h"

#include <stdlib.h>
#include <string.h>

static const char capsule_name[] = "stablesat cursor";

typedef struct cursor {
    ssat_call call;
    ssat_table *table;
    PyObject *model; /* Must outlive the table. */
    uint64_t process;
} cursor;

static int as_cursor(PyObject *capsule, void *result) {
    cursor *self = *(cursor **)result = PyCapsule_GetPointer(capsule, capsule_name);
    if (self && self->process != ssat_process_id()) {
        PyErr_SetString(PyExc_RuntimeError, "an iteration cannot go on in a forked process");
        return 0;
    }
    if (self && !self->table) {
        PyErr_SetString(PyExc_ValueError, "the cursor is closed");
        return 0;
    }
    return self != NULL;
}

static void stop_search(cursor *self) {
    /* Python may be shutting down, so no callback may enter it. */
    Py_CLEAR(self->call.listener);
    /* A forked process does not have the thread that this would wait for. */
    if (self->process == ssat_process_id())
        SSAT_WITHOUT_GIL(ssat_table_free(self->table));
    self->table = NULL;
}

static void free_cursor(cursor *self) {
    stop_search(self);
    ssat_call_close(&self->call);
    Py_DECREF(self->model);
    free(self);
}

static void free_capsule(PyObject *capsule) {
    free_cursor(PyCapsule_GetPointer(capsule, capsule_name));
}

PyObject *ssat_py_close(PyObject *Py_UNUSED(module), PyObject *capsule) {
    cursor *self = PyCapsule_GetPointer(capsule, capsule_name);
    if (!self)
        return NULL;
    stop_search(self);
    return Py_NewRef(Py_None);
}

typedef ssat_table *query(const ssat_model *, const ssat_settings *, ssat_error *);

static query *find_query(const char *name) {
    static const struct {
        const char *name;
        query *run;
    } known[] = {
        {"stored", ssat_query_stored},
        {"names", ssat_query_names},
        {"sizes", ssat_query_sizes},
        {"doubts", ssat_query_doubts},
        {"stable", ssat_query_stable},
        {"patterns", ssat_query_patterns},
        {"sample", ssat_query_sample},
        {"count", ssat_query_count},
        {"phenotypes", ssat_query_phenotypes},
        {"summary", ssat_query_summary},
        {"traps", ssat_query_traps},
        {"trap-count", ssat_query_trap_count},
        {"attractors", ssat_query_attractors},
        {"attractor-count", ssat_query_attractor_count},
        {"fates", ssat_query_fates},
        {"path", ssat_query_path},
        {"screen", ssat_query_screen},
        {"control", ssat_query_control},
        {"explanation", ssat_query_explanation},
        {"verification", ssat_query_verification},
        {"comparison", ssat_query_comparison},
    };
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (strcmp(name, known[i].name) == 0)
            return known[i].run;
    PyErr_Format(PyExc_ValueError, "unknown query '%s'", name);
    return NULL;
}

PyObject *ssat_py_query(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *name, *cnf = NULL, *solutions = NULL;
    ssat_model *model = NULL;
    PyObject *owner, *settings, *listener, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "sOOO", &name, &owner, &settings, &listener))
        return NULL;
    /* This one query has two paths in the place of a model. */
    bool is_decoding = strcmp(name, "decoding") == 0;
    query *run = is_decoding ? NULL : find_query(name);
    if (is_decoding ? !PyArg_ParseTuple(owner, "yy", &cnf, &solutions)
                    : !run || !ssat_py_as_model(owner, &model))
        return NULL;
    cursor *self = malloc(sizeof *self);
    if (!self)
        return PyErr_NoMemory();
    *self = (cursor){.model = Py_NewRef(owner), .process = ssat_process_id()};
    if (ssat_call_open(&self->call, settings, listener)) {
        const ssat_settings *given = self->call.settings;
        ssat_error *error = &self->call.error;
        SSAT_WITHOUT_GIL(self->table = run ? run(model, given, error)
                                           : ssat_query_decoding(cnf, solutions, given, error));
        if (ssat_call_check(&self->call, self->table))
            result = PyCapsule_New(self, capsule_name, free_capsule);
    }
    if (!result)
        free_cursor(self);
    return result;
}

PyObject *ssat_py_columns(PyObject *Py_UNUSED(module), PyObject *arguments) {
    static const char *const types[] = {
        [SSAT_COLUMN_LEVEL] = "level",   [SSAT_COLUMN_RANGE] = "range",
        [SSAT_COLUMN_NUMBER] = "number", [SSAT_COLUMN_COUNT] = "number",
        [SSAT_COLUMN_TEXT] = "text",     [SSAT_COLUMN_REAL] = "real"};
    cursor *self;
    if (!PyArg_ParseTuple(arguments, "O&", as_cursor, &self))
        return NULL;
    const ssat_table *table = self->table;
    PyObject *list = PyList_New(0);
    for (size_t c = 0; list && c < ssat_table_width(table); c++)
        if (!ssat_append_new(list, Py_BuildValue("Nsii", ssat_string(ssat_table_header(table, c)),
                                                 types[ssat_table_type(table, c)],
                                                 ssat_table_lowest(table, c),
                                                 ssat_table_highest(table, c))))
            Py_CLEAR(list);
    return list;
}

static PyObject *block_as_bytes(const ssat_table *table, size_t rows) {
    size_t width = ssat_table_width(table);
    size_t cell_size = width && ssat_table_type(table, 0) == SSAT_COLUMN_RANGE ? 2 : 1;
    const unsigned char *bytes = rows ? ssat_table_bytes(table) : NULL;
    return PyBytes_FromStringAndSize((const char *)bytes,
                                     bytes ? (Py_ssize_t)(rows * width * cell_size) : 0);
}

static PyObject *block_as_texts(ssat_table *table, size_t rows) {
    PyObject *list = PyList_New(0);
    for (size_t row = 0; list && row < rows; row++)
        for (size_t column = 0; list && column < ssat_table_width(table); column++)
            if (!ssat_append_new(list, ssat_string(ssat_table_text(table, row, column))))
                Py_CLEAR(list);
    return list;
}

PyObject *ssat_py_step(PyObject *Py_UNUSED(module), PyObject *arguments) {
    cursor *self;
    int as_bytes;
    if (!PyArg_ParseTuple(arguments, "O&p", as_cursor, &self, &as_bytes))
        return NULL;
    size_t rows;
    ssat_status status;
    SSAT_WITHOUT_GIL(status = ssat_table_step(self->table, &rows, &self->call.error));
    if (!ssat_call_check(&self->call, status == SSAT_OK))
        return NULL;
    return Py_BuildValue("nN", (Py_ssize_t)rows,
                         as_bytes ? block_as_bytes(self->table, rows)
                                  : block_as_texts(self->table, rows));
}

PyObject *ssat_py_write(PyObject *Py_UNUSED(module), PyObject *arguments) {
    cursor *self;
    const char *path;
    if (!PyArg_ParseTuple(arguments, "O&y", as_cursor, &self, &path))
        return NULL;
    ssat_status status;
    SSAT_WITHOUT_GIL(status = ssat_table_write(self->table, path, &self->call.error));
    return ssat_call_check(&self->call, status == SSAT_OK) ? Py_NewRef(Py_None) : NULL;
}

PyObject *ssat_py_is_complete(PyObject *Py_UNUSED(module), PyObject *arguments) {
    cursor *self;
    if (!PyArg_ParseTuple(arguments, "O&", as_cursor, &self))
        return NULL;
    return PyBool_FromLong(ssat_table_is_complete(self->table));
}

PyObject *ssat_py_fact(PyObject *Py_UNUSED(module), PyObject *arguments) {
    cursor *self;
    const char *name;
    if (!PyArg_ParseTuple(arguments, "O&s", as_cursor, &self, &name))
        return NULL;
    return ssat_string(ssat_table_fact(self->table, name));
}
