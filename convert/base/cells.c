#include "convert/base/cells.h"

#include <string.h>

bool ssat_needs_guard(ssat_slice name) {
    while (name.length && *name.at == '\'')
        name = (ssat_slice){name.at + 1, name.length - 1};
    return name.length && strchr("=+-@", *name.at);
}

ssat_slice ssat_unguard_name(ssat_slice cell) {
    return ssat_needs_guard(cell) && *cell.at == '\'' ? (ssat_slice){cell.at + 1, cell.length - 1}
                                                      : cell;
}

bool ssat_is_spreadsheet_error(ssat_slice cell) {
    static const char *const errors[] = {"#N/A",    "#REF!", "#VALUE!", "#NAME?",
                                         "#DIV/0!", "#NUM!", "#NULL!",  "#ERROR!"};
    for (size_t i = 0; i < SSAT_LENGTH(errors); i++)
        if (ssat_slice_is(cell, errors[i]))
            return true;
    return false;
}

static bool is_separator(char c) {
    return c && strchr(SSAT_SEPARATORS, c);
}

ssat_sheet ssat_sheet_open(ssat_slice text) {
    ssat_sheet sheet = {text, 0, 1, 0}, past = sheet;
    ssat_slice row = {text.at, 0};
    while (!ssat_trim(row).length && ssat_next_row(&past, &row))
        ;
    size_t start = row.length && *row.at == '"';
    if (row.length < start + 5 || !ssat_slice_is_nocase((ssat_slice){row.at + start, 4}, "sep="))
        return sheet;
    past.separator = row.at[start + 4];
    /* "sep=1" is about a variable. */
    for (size_t i = start + 4; i < row.length; i++)
        if (ssat_is_ascii_word(row.at[i]))
            return sheet;
    return past;
}

/* Where the quoted cell that opens at `start` closes; `start` if it is no such cell. */
static size_t closing_quote(ssat_slice text, size_t start) {
    if (text.at[start] != '"' ||
        (start && !is_separator(text.at[start - 1]) && text.at[start - 1] != ' '))
        return start;
    for (size_t end = start + 1; end < text.length; end++) {
        if (text.at[end] != '"')
            continue;
        if (end + 1 == text.length || is_separator(text.at[end + 1]) ||
            ssat_is_space(text.at[end + 1]))
            return end;
        if (text.at[++end] != '"')
            break;
    }
    return start;
}

bool ssat_next_row(ssat_sheet *sheet, ssat_slice *row) {
    ssat_slice rest = sheet->rest;
    if (!rest.length)
        return false;
    size_t end = 0;
    for (bool is_comment = false; end < rest.length && rest.at[end] != '\n'; end++) {
        is_comment |= rest.at[end] == '#' && (!end || rest.at[end - 1] == ' ');
        end = is_comment ? end : closing_quote(rest, end);
    }
    *row = (ssat_slice){rest.at, end};
    sheet->line = sheet->next_line++;
    for (size_t i = 0; i < end; i++)
        sheet->next_line += rest.at[i] == '\n';
    end = SSAT_MIN(end + 1, rest.length);
    sheet->rest = (ssat_slice){rest.at + end, rest.length - end};
    return true;
}

char ssat_guess_separator(ssat_slice row) {
    const char *separator = SSAT_SEPARATORS;
    for (row = ssat_trim(row); separator[1]; separator++)
        for (size_t i = 0; i < row.length; i = closing_quote(row, i) + 1)
            if (row.at[i] == *separator)
                return *separator;
    return *separator;
}

/* Reads the quoted cell that starts `rest`. */
static ssat_slice unquote(ssat_pool *pool, ssat_slice *rest) {
    size_t end = 1, doubled = 0;
    for (; end < rest->length; end++) {
        if (rest->at[end] != '"')
            continue;
        if (end + 1 == rest->length || rest->at[end + 1] != '"')
            break;
        doubled++;
        end++;
    }
    ssat_slice cell = {rest->at + 1, end - 1};
    end = SSAT_MIN(end + 1, rest->length);
    *rest = (ssat_slice){rest->at + end, rest->length - end};
    if (!doubled)
        return cell;
    char *plain = ssat_carve(pool, cell.length + 1);
    for (size_t from = 0, to = 0; from < cell.length; from += cell.at[from] == '"' ? 2 : 1)
        plain[to++] = cell.at[from];
    return (ssat_slice){plain, cell.length - doubled};
}

void ssat_split_cells(ssat_pool *pool, ssat_slice line, char separator, ssat_cells *cells) {
    cells->count = 0;
    for (ssat_slice rest = separator == ' ' ? ssat_trim(line) : line, cell, after; rest.at;) {
        while (rest.length && (*rest.at == ' ' || (*rest.at == '\t' && separator != '\t')))
            rest = (ssat_slice){rest.at + 1, rest.length - 1};
        bool is_quoted = rest.length && *rest.at == '"';
        const char *start = rest.at;
        if (is_quoted)
            cell = unquote(pool, &rest);
        ssat_split(&rest, separator, &after);
        /* If more follows, as in "A B"=1, the quotes are part of the cell. */
        if (is_quoted && ssat_trim(after).length)
            cell = (ssat_slice){start, (size_t)(after.at + after.length - start)};
        SSAT_PUSH(pool, *cells, ssat_trim(is_quoted ? cell : after));
    }
}
