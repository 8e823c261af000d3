/* One call from Python into the library: its settings, its callbacks and its failure. */
#ifndef SSAT_PYTHON_CALL_H
#define SSAT_PYTHON_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <stablesat/jobs.h>
#include <stdbool.h>

/* The library holds a pointer to this, so it must not move. */
typedef struct ssat_call {
    ssat_settings *settings;
    ssat_error error;
    PyObject *listener;  /* Has the methods tick(unit, done, total) and warn(text). */
    PyObject *raised[3]; /* What a signal handler or the listener raised, as from PyErr_Fetch. */
    double next_tick;
    char unit[32];
    unsigned long long done, total;
    char *output; /* What a job without a path wrote. */
    size_t length, capacity;
    bool is_out_of_memory;
} ssat_call;

/* `settings` is a list of pairs (str, bytes). False with an exception set. Close it either way. */
bool ssat_call_open(ssat_call *call, PyObject *settings, PyObject *listener);
void ssat_call_close(ssat_call *call);
/* After a library function: true if it worked and no callback raised. Else sets the exception. */
bool ssat_call_check(ssat_call *call, bool has_worked);
/* The output as bytes. */
PyObject *ssat_call_output(const ssat_call *call);

/* Sets the package's exception for this failure, and returns NULL. */
PyObject *ssat_raise(const ssat_error *error);
/* A str, or None for NULL. Bytes that are not UTF-8 are kept as in file names. */
PyObject *ssat_string(const char *text);
/* Appends `item` and gives up the reference to it. False with an exception set, also for NULL. */
bool ssat_append_new(PyObject *list, PyObject *item);

/* Runs a statement while other Python threads run. */
#define SSAT_WITHOUT_GIL(statement)                                                                \
    do {                                                                                           \
        PyThreadState *saved_thread = PyEval_SaveThread();                                         \
        statement;                                                                                 \
        PyEval_RestoreThread(saved_thread);                                                        \
    } while (0)

#endif
