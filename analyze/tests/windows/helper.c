/* A Windows program for test_windows.py. Its first argument names a role.
 *
 *   record FILE ...     writes its arguments to FILE, one a line in UTF-16, and answers as a solver
 *   linger FILE         starts "tick FILE" and waits for it
 *   tick FILE           appends a byte to FILE every 20 ms, for a minute
 *   starve LINE         runs the command LINE with a pipe for its input that stays empty
 *   interrupt FILE LINE runs the command LINE, presses Ctrl-C once FILE exists, and passes on its
 *                       exit status */
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

static HANDLE start(wchar_t *line) {
    PROCESS_INFORMATION started = {0};
    CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL,
                   &(STARTUPINFOW){.cb = sizeof(STARTUPINFOW)}, &started);
    return started.hProcess;
}

static int status_of(HANDLE process) {
    DWORD status = 99;
    WaitForSingleObject(process, INFINITE);
    GetExitCodeProcess(process, &status);
    return (int)status;
}

static void append(const wchar_t *path, const wchar_t *text) {
    FILE *file = _wfopen(path, L"ab");
    fwrite(text, sizeof *text, wcslen(text), file);
    fclose(file);
}

static BOOL WINAPI ignore(DWORD event) {
    (void)event;
    return TRUE;
}

int wmain(int count, wchar_t **words) {
    if (wcscmp(words[1], L"record") == 0) {
        for (int i = 3; i < count; i++) {
            append(words[2], words[i]);
            append(words[2], L"\n");
        }
        puts("s UNSATISFIABLE");
        return 20;
    }
    if (wcscmp(words[1], L"linger") == 0) {
        wchar_t line[4096];
        swprintf(line, 4096, L"\"%ls\" tick \"%ls\"", words[0], words[2]);
        return status_of(start(line));
    }
    if (wcscmp(words[1], L"tick") == 0) {
        for (int i = 0; i < 3000; i++, Sleep(20))
            append(words[2], L".");
        return 0;
    }
    if (wcscmp(words[1], L"starve") == 0) {
        HANDLE reader, writer;
        CreatePipe(&reader, &writer, &(SECURITY_ATTRIBUTES){.bInheritHandle = TRUE}, 0);
        SetStdHandle(STD_INPUT_HANDLE, reader);
        return status_of(start(words[2]));
    }
    SetConsoleCtrlHandler(NULL, FALSE);
    SetConsoleCtrlHandler(ignore, TRUE);
    HANDLE process = start(words[3]);
    while (GetFileAttributesW(words[2]) == INVALID_FILE_ATTRIBUTES &&
           WaitForSingleObject(process, 20) == WAIT_TIMEOUT)
        continue;
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    return status_of(process);
}
