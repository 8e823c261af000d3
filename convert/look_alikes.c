/* Undefined names that are probably typos for defined ones.
 *
 * Real models are full of names that are close and yet differ on purpose, such as IL2 and IL4, or
 * EGF and EGFR. So digits must agree, and the word that differs must not be short. */
#include "convert/base/map.h"
#include "convert/input_warnings.h"

#include <string.h>

enum { LONGEST = 48, SHORTEST_WITH_SWAP = 4, SHORTEST_WITH_TYPO = 5, SHORTEST_WITH_OTHER_END = 8 };

/* A name without its case and punctuation. */
typedef struct folded_name {
    char letters[LONGEST + 2];
    bool starts_word[LONGEST + 1], is_capital[LONGEST + 1];
    size_t length;
} folded_name;

typedef struct finder {
    const ssat_model *model;
    ssat_map whole, shortened; /* From a hash of a folded name, or of it less one letter. */
} finder;

static folded_name fold_name(const char *name) {
    folded_name folded = {0};
    for (; *name && folded.length < LONGEST; name++) {
        bool is_sign = strchr("+-'", *name) && !ssat_is_ascii_word(name[1]); /* As in Ara+, Ara-. */
        bool is_capital = *name >= 'A' && *name <= 'Z';
        folded.is_capital[folded.length] = is_capital;
        if (is_sign || (*name & 0x80) || (*name != '_' && ssat_is_ascii_word(*name)))
            folded.letters[folded.length++] = (char)(is_capital ? *name | 32 : *name);
        else
            folded.starts_word[folded.length] = true;
    }
    folded.length = *name ? 0 : folded.length;
    return folded;
}

static bool is_letter(char c) {
    return c >= 'a' && c <= 'z';
}

/* With `left_out` at the length, of the whole. An O counts as a 0. */
static uint64_t hash_without(const folded_name *folded, size_t left_out) {
    uint64_t hash = 0;
    for (size_t i = 0; i < folded->length; i++)
        if (i != left_out)
            hash = hash * 1099511628211U +
                   (unsigned char)(folded->letters[i] == '0' ? 'o' : folded->letters[i]);
    return hash;
}

/* Whether one typo turns one into the other, inside a word that is long enough to tell. */
static bool is_typo(const folded_name *own, const folded_name *other) {
    const folded_name *longer = own->length >= other->length ? own : other;
    ssat_slice a = {own->letters, own->length}, b = {other->letters, other->length};
    if (ssat_name_distance(a, b) != 1)
        return false;
    size_t at = 0;
    while (a.at[at] == b.at[at])
        at++;
    size_t first = at, last = at;
    while (first && !longer->starts_word[first])
        first--;
    while (last + 1 < longer->length && !longer->starts_word[last + 1])
        last++;
    size_t length = last - first + 1;
    if (a.length == b.length && a.at[at + 1] != b.at[at + 1])
        return length >= SHORTEST_WITH_SWAP;
    if (at > first && at < last)
        return length >= SHORTEST_WITH_TYPO;
    /* A capital at the end is a suffix, as in InsulinR. */
    return length >= SHORTEST_WITH_OTHER_END && (at == first || !longer->is_capital[at]);
}

static const char *name_for(const finder *self, const ssat_map *map, uint64_t hash) {
    uint32_t v = ssat_map_get(map, hash);
    return v == SSAT_NONE ? NULL : self->model->variables.at[v].name;
}

static const char *find_misspelt(const finder *self, const char *name) {
    folded_name folded = fold_name(name);
    const char *found =
        folded.length ? name_for(self, &self->whole, hash_without(&folded, folded.length)) : NULL;
    for (size_t i = 0; i <= folded.length && !found; i++) {
        if (i < folded.length && !is_letter(folded.letters[i]))
            continue;
        const char *candidates[] = {name_for(self, &self->whole, hash_without(&folded, i)),
                                    name_for(self, &self->shortened, hash_without(&folded, i))};
        for (size_t k = 0; k < SSAT_LENGTH(candidates) && !found; k++) {
            folded_name other = fold_name(candidates[k] ? candidates[k] : "");
            found = other.length && is_typo(&folded, &other) ? candidates[k] : NULL;
        }
    }
    return found;
}

/* A name of the model with an operator stuck to it, as in NOTA or AandB, with the blanks put in. */
static const char *find_unspaced(ssat_pool *pool, const ssat_model *model, const char *name) {
    static const char *const words[] = {"NOT", "AND", "OR", "not", "and", "or"};
    ssat_slice whole = ssat_slice_of(name);
    for (size_t k = 0; k < SSAT_LENGTH(words) && whole.length <= 2 * (size_t)LONGEST; k++)
        for (const char *at = name; (at = strstr(at, words[k])); at++) {
            ssat_slice before = ssat_slice_from_to(name, at),
                       after = ssat_after(whole, before.length + strlen(words[k]));
            bool is_prefix = (*words[k] | 32) == 'n';
            if (ssat_names_find(&model->names, after) != SSAT_NONE &&
                (is_prefix ? !before.length : ssat_names_find(&model->names, before) != SSAT_NONE))
                return ssat_format(pool, "%.*s%s%s %s", (int)before.length, name,
                                   is_prefix ? "" : " ", words[k], after.at);
        }
    return NULL;
}

const char **ssat_look_alikes(ssat_pool *pool, const ssat_model *model) {
    const char **alikes = SSAT_NEW(pool, const char *, model->variables.count);
    const ssat_variable *variables = model->variables.at;
    bool has_undefined = false;
    for (size_t v = 0; v < model->variables.count; v++)
        has_undefined |= ssat_written_role(&variables[v]) == SSAT_UNDEFINED;
    if (!has_undefined)
        return alikes;
    ssat_pool *scratch = ssat_pool_child(pool);
    finder self = {model, {.pool = scratch}, {.pool = scratch}};
    for (uint32_t v = (uint32_t)model->variables.count; v-- > 0;) {
        ssat_tick(pool);
        folded_name folded = fold_name(variables[v].name);
        if (!folded.length || ssat_written_role(&variables[v]) == SSAT_UNDEFINED)
            continue;
        ssat_map_put(&self.whole, hash_without(&folded, folded.length), v);
        for (size_t i = 0; i < folded.length && folded.length >= SHORTEST_WITH_SWAP; i++)
            if (is_letter(folded.letters[i]))
                ssat_map_put(&self.shortened, hash_without(&folded, i), v);
    }
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_tick(pool);
        if (ssat_written_role(&variables[v]) != SSAT_UNDEFINED)
            continue;
        alikes[v] = find_unspaced(pool, model, variables[v].name);
        alikes[v] = alikes[v] ? alikes[v] : find_misspelt(&self, variables[v].name);
    }
    ssat_pool_free(scratch);
    return alikes;
}
