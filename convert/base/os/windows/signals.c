#include "convert/base/os/signals.h"

#include "convert/base/os/windows/win32.h"

/* The handler takes no argument, so it can reach only a global. */
static atomic_int interrupted;

/* It runs on a thread of its own. FALSE lets Windows end the process. */
static BOOL WINAPI on_event(DWORD event) {
    enum { CLEANUP_MS = 2000 }; /* For the main thread to remove its temporary files. */
    bool is_first = !atomic_exchange(&interrupted, 1);
    if (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT)
        return is_first;
    Sleep(CLEANUP_MS);
    return FALSE;
}

const atomic_int *ssat_catch_signals(void) {
    SetConsoleCtrlHandler(on_event, TRUE);
    return &interrupted;
}
