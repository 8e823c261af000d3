#include "convert/formats/plain_names.h"

#include <string.h>

static bool is_usable(const char *name, const char *const *keywords) {
    const char *end = name;
    while (ssat_is_ascii_word(*end))
        end++;
    return *name && !*end && !ssat_is_digit(*name) &&
           !(keywords && ssat_is_one_of(ssat_slice_from_to(name, end), keywords));
}

bool ssat_is_plain_name(const char *name) {
    return is_usable(name, (const char *[]){"true", "false", NULL});
}

static void append_greek(ssat_pool *pool, ssat_text *text, uint32_t code) {
    static const char *const letters[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
    bool is_capital = code < 0x3b1;
    size_t start = text->count;
    ssat_append_string(pool, text, letters[code - (is_capital ? 0x391 : 0x3b1)]);
    if (is_capital)
        text->at[start] ^= 32;
}

/* The usual letter for one that has an accent or is a variant. */
static uint32_t usual_letter(uint32_t code) {
    static const char latin[] = "AAAAAA_CEEEEIIIIDNOOOOO_OUUUUY__aaaaaa_ceeeeiiiidnooooo_ouuuuy_y"
                                "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi__JjKkkLlLlLlL"
                                "lLlNnNnNnnNnOoOoOo__RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
    static const uint32_t variants[][2] = {
        {0xb2, '2'},    {0xb3, '3'},     {0xb9, '1'},    {0xb5, 0x3bc},  {0x3ac, 0x3b1},
        {0x3ad, 0x3b5}, {0x3ae, 0x3b7},  {0x3af, 0x3b9}, {0x3cc, 0x3bf}, {0x3cd, 0x3c5},
        {0x3ce, 0x3c9}, {0x3d0, 0x3b2},  {0x3d1, 0x3b8}, {0x3d5, 0x3c6}, {0x3f0, 0x3ba},
        {0x3f5, 0x3b5}, {0x2126, 0x3a9}, {0x2206, 0x394}};
    for (size_t i = 0; i < SSAT_LENGTH(variants); i++)
        if (code == variants[i][0])
            return variants[i][1];
    if (code >= 0x2080 && code <= 0x2089) /* Subscripts. */
        return code - 0x2080 + '0';
    return code >= 0xc0 && code < 0x180 ? (unsigned char)latin[code - 0xc0] : code;
}

static void append_character(ssat_pool *pool, ssat_text *text, uint32_t code) {
    static const struct {
        uint32_t code;
        const char *letters;
    } ligatures[] = {{0xc6, "AE"}, {0xe6, "ae"}, {0xdf, "ss"}, {0x152, "OE"}, {0x153, "oe"}};
    for (size_t i = 0; i < SSAT_LENGTH(ligatures); i++)
        if (code == ligatures[i].code) {
            ssat_append_string(pool, text, ligatures[i].letters);
            return;
        }
    code = usual_letter(code);
    bool is_accent = code >= 0x300 && code <= 0x36f;
    char plain = (char)(code < 0x80 && ssat_is_ascii_word((char)code) ? code : '_');
    if ((code >= 0x391 && code <= 0x3a9) || (code >= 0x3b1 && code <= 0x3c9))
        append_greek(pool, text, code);
    else
        ssat_append(pool, text, &plain, !is_accent);
}

const char **ssat_plain_names_without(ssat_pool *pool, const ssat_model *model,
                                      const char *const *keywords) {
    const char **names = SSAT_NEW(pool, const char *, model->variables.count);
    ssat_names taken = {.pool = pool};
    ssat_text plain = {0};
    for (size_t v = 0; v < model->variables.count; v++)
        if (is_usable(model->variables.at[v].name, keywords))
            names[v] = ssat_names_add_unique(&taken, model->variables.at[v].name);
    for (size_t v = 0; v < model->variables.count; v++) {
        if (names[v])
            continue;
        ssat_tick(pool);
        plain.count = 0;
        ssat_append_string(pool, &plain, "v_");
        for (ssat_slice rest = ssat_slice_of(model->variables.at[v].name); rest.length;)
            append_character(pool, &plain, ssat_next_character(&rest));
        names[v] =
            ssat_names_add_unique(&taken, plain.at + (is_usable(plain.at + 2, keywords) ? 2 : 0));
    }
    return names;
}

const char **ssat_plain_names(ssat_pool *pool, const ssat_model *model) {
    static const char *const keywords[] = {"true",   "false",  "targets", "target", "all",
                                           "any",    "maj",    "sumgt",   "sumlt",  "sumis",
                                           "timegt", "timelt", "timeis",  NULL};
    return ssat_plain_names_without(pool, model, keywords);
}

const char *ssat_quote_name(ssat_pool *pool, const char *name) {
    ssat_text quoted = {0};
    ssat_append_string(pool, &quoted, "\"");
    for (; *name; name++) {
        ssat_append(pool, &quoted, "\\", *name == '"' || *name == '\\');
        ssat_append(pool, &quoted, name, 1);
    }
    ssat_append_string(pool, &quoted, "\"");
    return quoted.at;
}

const char *ssat_spell_name(ssat_pool *pool, const char *name) {
    return ssat_is_plain_name(name) ? name : ssat_quote_name(pool, name);
}
