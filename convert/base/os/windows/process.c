#include "convert/base/os/process.h"

#include "convert/base/os/file.h"
#include "convert/base/os/windows/win32.h"
#include "convert/base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

uint64_t ssat_process_id(void) {
    return GetCurrentProcessId();
}

/* The program runs in a job, which Windows kills when we close it or die. */
typedef struct child {
    HANDLE job, streams[3];
    PROCESS_INFORMATION started;
} child;

static void kill_program(void *resource) {
    enum { MOST_MS = 1000 }; /* For it to let go of its files, so that they can be removed. */
    child *self = resource;
    if (self->started.hProcess) {
        TerminateJobObject(self->job, 1);
        TerminateProcess(self->started.hProcess, 1);
        WaitForSingleObject(self->started.hProcess, MOST_MS);
    }
    HANDLE all[] = {self->job,        self->streams[0],       self->streams[1],
                    self->streams[2], self->started.hProcess, self->started.hThread};
    for (size_t i = 0; i < SSAT_LENGTH(all); i++)
        if (all[i])
            CloseHandle(all[i]);
}

static wchar_t *wide_copy(ssat_pool *pool, const char *text) {
    wchar_t *wide = ssat_to_wide(text);
    if (!wide)
        ssat_fail_memory(pool);
    ssat_defer(pool, free, wide);
    return wide;
}

/* Quotes as CommandLineToArgvW reads: backslashes are doubled only before a quote. */
static void append_argument(ssat_pool *pool, ssat_text *line, const char *argument) {
    ssat_append_string(pool, line, line->count ? " \"" : "\"");
    for (const char *at = argument; *at; at++) {
        char next = at[strspn(at, "\\")];
        if (*at == '"' || (*at == '\\' && (next == '"' || !next)))
            ssat_append_string(pool, line, "\\");
        ssat_append(pool, line, at, 1);
    }
    ssat_append_string(pool, line, "\"");
}

/* Left to itself, Windows would look in the current folder first, and give a batch file to a shell.
 * So this takes only a path or a program on the PATH, and only an .exe. NULL if there is none. */
static const wchar_t *find_program(ssat_pool *pool, const char *name) {
    enum { LONGEST = 32768 }; /* The characters of a path, or of the PATH. */
    wchar_t *folders = SSAT_NEW(pool, wchar_t, LONGEST), *found = SSAT_NEW(pool, wchar_t, LONGEST);
    if (ssat_base_name(name) != name)
        folders[0] = '.';
    else if (!GetEnvironmentVariableW(L"PATH", folders, LONGEST))
        return NULL;
    if (!ssat_ends_with_nocase(name, ".exe"))
        name = ssat_format(pool, "%s.exe", name);
    return SearchPathW(folders, wide_copy(pool, name), NULL, LONGEST, found, NULL) ? found : NULL;
}

/* It inherits its three streams and no other handle, and has no console for Ctrl-C to reach. */
static bool start(ssat_pool *pool, child *self, const wchar_t *program, wchar_t *line) {
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXW setup = {{.cb = sizeof setup,
                             .dwFlags = STARTF_USESTDHANDLES,
                             .hStdInput = self->streams[0],
                             .hStdOutput = self->streams[1],
                             .hStdError = self->streams[2]},
                            ssat_alloc(pool, 1, size)};
    for (size_t i = 0; i < SSAT_LENGTH(self->streams); i++)
        SetHandleInformation(self->streams[i], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    if (!ssat_win32_check(InitializeProcThreadAttributeList(setup.lpAttributeList, 1, 0, &size)))
        return false;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    self->job = CreateJobObjectW(NULL, NULL);
    bool has_worked = ssat_win32_check(
        self->job &&
        SetInformationJobObject(self->job, JobObjectExtendedLimitInformation, &limits,
                                sizeof limits) &&
        UpdateProcThreadAttribute(setup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                  self->streams, sizeof self->streams, NULL, NULL) &&
        CreateProcessW(program, line, NULL, NULL, TRUE,
                       CREATE_SUSPENDED | CREATE_NO_WINDOW | EXTENDED_STARTUPINFO_PRESENT, NULL,
                       NULL, &setup.StartupInfo, &self->started) &&
        AssignProcessToJobObject(self->job, self->started.hProcess) &&
        ResumeThread(self->started.hThread) != (DWORD)-1);
    DeleteProcThreadAttributeList(setup.lpAttributeList);
    return has_worked;
}

int ssat_process_run(ssat_pool *pool, const char *const *arguments, const char *output,
                     const char *errors, ssat_process_end *end) {
    const wchar_t *program = find_program(pool, arguments[0]);
    if (!program)
        return ENOENT;
    ssat_text line = {0};
    for (const char *const *argument = arguments; *argument; argument++)
        append_argument(pool, &line, *argument);
    child *self = SSAT_NEW(pool, child, 1);
    ssat_defer(pool, kill_program, self);
    self->streams[0] = ssat_win32_open("NUL", GENERIC_READ, OPEN_EXISTING);
    self->streams[1] = ssat_win32_open(output, GENERIC_WRITE, CREATE_ALWAYS);
    self->streams[2] = ssat_win32_open(errors, GENERIC_WRITE, CREATE_ALWAYS);
    if (!self->streams[0] || !self->streams[1] || !self->streams[2] ||
        !start(pool, self, program, wide_copy(pool, line.at)))
        return errno;
    while (WaitForSingleObject(self->started.hProcess, SSAT_POLL_MS) == WAIT_TIMEOUT)
        ssat_progress(pool, NULL, 0, 0);
    DWORD status = 1;
    GetExitCodeProcess(self->started.hProcess, &status);
    *end = (ssat_process_end){(int)status, NULL};
    /* The codes of unhandled exceptions start with 0xC. */
    if (status >> 28 == 0xc)
        end->crash = ssat_format(pool, "crashed with code 0x%lX", status);
    return 0;
}
