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
        if (is_quoted)
            cell = unquote(pool, &rest);
        ssat_split(&rest, separator, &after);
        SSAT_PUSH(pool, *cells, ssat_trim(is_quoted ? cell : after));
    }
}
