#include "call.h"

#include "convert/base/os/clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Taking the GIL from a busy thread costs 5 ms, so it is not done at every poll. */
static const double seconds_between_ticks = 0.1;

/* Takes the result of a call into Python, or NULL, and keeps its exception for later. */
static void settle(ssat_call *call, PyObject *result) {
    if (!result)
        PyErr_Fetch(&call->raised[0], &call->raised[1], &call->raised[2]);
    Py_XDECREF(result);
}

static int on_stop(void *context) {
    ssat_call *call = context;
    if (!call->raised[0] && call->listener && ssat_now() >= call->next_tick) {
        PyGILState_STATE state = PyGILState_Ensure();
        settle(call, PyErr_CheckSignals() < 0
                         ? NULL
                         : PyObject_CallMethod(call->listener, "tick", "sKK", call->unit,
                                               call->done, call->total));
        PyGILState_Release(state);
        call->next_tick = ssat_now() + seconds_between_ticks;
    }
    return call->raised[0] != NULL;
}

static void on_progress(void *context, const char *unit, unsigned long long done,
                        unsigned long long total) {
    ssat_call *call = context;
    if (!unit)
        return;
    snprintf(call->unit, sizeof call->unit, "%s", unit);
    call->done = done;
    call->total = total;
}

static void on_warning(void *context, const char *text) {
    ssat_call *call = context;
    if (call->raised[0] || !call->listener)
        return;
    PyGILState_STATE state = PyGILState_Ensure();
    settle(call, PyObject_CallMethod(call->listener, "warn", "N", ssat_string(text)));
    PyGILState_Release(state);
}

static int on_write(void *context, const char *bytes, size_t length) {
    ssat_call *call = context;
    if (length > call->capacity - call->length) {
        size_t capacity = call->length + call->length / 2 + length;
        char *larger = realloc(call->output, capacity);
        call->is_out_of_memory = !larger;
        if (!larger)
            return 1;
        call->output = larger;
        call->capacity = capacity;
    }
    memcpy(call->output + call->length, bytes, length);
    call->length += length;
    return 0;
}

bool ssat_call_open(ssat_call *call, PyObject *settings, PyObject *listener) {
    *call = (ssat_call){.settings = ssat_settings_new(),
                        .listener = Py_NewRef(listener),
                        .next_tick = ssat_now() + seconds_between_ticks};
    if (!call->settings) {
        PyErr_NoMemory();
        return false;
    }
    ssat_settings_set_context(call->settings, call);
    ssat_settings_on_stop(call->settings, on_stop);
    ssat_settings_on_progress(call->settings, on_progress);
    ssat_settings_on_warning(call->settings, on_warning);
    ssat_settings_on_write(call->settings, on_write);
    Py_ssize_t count = PyList_Size(settings);
    for (Py_ssize_t i = 0; i < count; i++) {
        const char *name, *value;
        if (!PyArg_ParseTuple(PyList_GetItem(settings, i), "sy", &name, &value) ||
            !ssat_call_check(call, !ssat_settings_set(call->settings, name, value, &call->error)))
            return false;
    }
    return count >= 0;
}

void ssat_call_close(ssat_call *call) {
    ssat_settings_free(call->settings);
    free(call->output);
    Py_XDECREF(call->listener);
    for (int i = 0; i < 3; i++)
        Py_XDECREF(call->raised[i]);
}

bool ssat_call_check(ssat_call *call, bool has_worked) {
    if (call->raised[0]) {
        PyErr_Restore(call->raised[0], call->raised[1], call->raised[2]);
        call->raised[0] = call->raised[1] = call->raised[2] = NULL;
        return false;
    }
    if (call->is_out_of_memory)
        call->error = (ssat_error){.status = SSAT_ERR_MEMORY, .message = "out of memory"};
    if (!has_worked)
        ssat_raise(&call->error);
    return has_worked;
}

PyObject *ssat_call_output(const ssat_call *call) {
    return PyBytes_FromStringAndSize(call->output, (Py_ssize_t)call->length);
}

PyObject *ssat_raise(const ssat_error *error) {
    PyObject *errors = PyImport_ImportModule("stablesat._errors");
    if (!errors)
        return NULL;
    PyObject *exception =
        PyObject_CallMethod(errors, "from_library", "iyynn", (int)error->status, error->message,
                            error->file, (Py_ssize_t)error->line, (Py_ssize_t)error->column);
    if (exception)
        PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
    Py_XDECREF(exception);
    Py_DECREF(errors);
    return NULL;
}

PyObject *ssat_string(const char *text) {
    if (!text)
        return Py_NewRef(Py_None);
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "surrogateescape");
}

bool ssat_append_new(PyObject *list, PyObject *item) {
    bool has_worked = item && PyList_Append(list, item) == 0;
    Py_XDECREF(item);
    return has_worked;
}
