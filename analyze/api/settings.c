#include "analyze/api/settings.h"

#include "analyze/screen/shard.h"
#include "convert/base/names.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_SHARDS = 1000000, DASHES = 2 };

typedef enum kind { TEXT, LIST, FLAG, WHOLE_NUMBER, POSITIVE, SECONDS, SIZE, SHARD } kind;

static const struct {
    const char *name;
    kind kind;
} known[SETTING_NONE] = {
    [SETTING_ADMISSIBLE] = {"--admissible", FLAG},
    [SETTING_AGAINST] = {"--against", TEXT},
    [SETTING_BOOLEAN] = {"--boolean", TEXT},
    [SETTING_CAPTION] = {"--caption", TEXT},
    [SETTING_CFG] = {"--cfg", LIST},
    [SETTING_CODE] = {"--code", TEXT},
    [SETTING_ENGINE] = {"--engine", TEXT},
    [SETTING_FORMAT] = {"--format", TEXT},
    [SETTING_FROM] = {"--from", TEXT},
    [SETTING_GENES] = {"--genes", LIST},
    [SETTING_GOAL] = {"--goal", TEXT},
    [SETTING_KEEP_COPIES] = {"--keep-copies", FLAG},
    [SETTING_KEEP_LEVELS] = {"--keep-levels", FLAG},
    [SETTING_KIND] = {"--kind", TEXT},
    [SETTING_KNOCKOUTS] = {"--knockouts", FLAG},
    [SETTING_LAYOUT] = {"--layout", TEXT},
    [SETTING_LEVELS] = {"--levels", TEXT},
    [SETTING_LIMIT] = {"--limit", WHOLE_NUMBER},
    [SETTING_MAX_SIZE] = {"--max-size", WHOLE_NUMBER},
    [SETTING_MAX_STATES] = {"--max-states", WHOLE_NUMBER},
    [SETTING_MEMORY] = {"--memory", SIZE},
    [SETTING_MODE] = {"--mode", TEXT},
    [SETTING_MULTIVALUED] = {"--multivalued", FLAG},
    [SETTING_MUTANT_LINES] = {"--mutant-lines", TEXT},
    [SETTING_MUTANT_TIMEOUT] = {"--mutant-timeout", SECONDS},
    [SETTING_MUTANTS] = {"--mutants", TEXT},
    [SETTING_NAME] = {"--name", TEXT},
    [SETTING_OSCILLATING] = {"--oscillating", FLAG},
    [SETTING_OVEREXPRESSIONS] = {"--overexpressions", FLAG},
    [SETTING_PAIRS] = {"--pairs", FLAG},
    [SETTING_PARTIAL] = {"--partial", FLAG},
    [SETTING_SAMPLE] = {"--sample", WHOLE_NUMBER},
    [SETTING_SEED] = {"--seed", WHOLE_NUMBER},
    [SETTING_SHARD] = {"--shard", SHARD},
    [SETTING_SHOW] = {"--show", LIST},
    [SETTING_SOLVER] = {"--solver", TEXT},
    [SETTING_SPARE] = {"--spare", LIST},
    [SETTING_STATE] = {"--state", POSITIVE},
    [SETTING_STORED] = {"--stored", FLAG},
    [SETTING_THREADS] = {"--threads", POSITIVE},
    [SETTING_TIMEOUT] = {"--timeout", SECONDS},
    [SETTING_TO] = {"--to", TEXT},
    [SETTING_TRAPS] = {"--traps", FLAG},
    [SETTING_WITH] = {"--with", TEXT},
};

const char *ssat_setting_name(ssat_setting setting) {
    return known[setting].name;
}

/* Reads "2", "0.5" or "1e-3" off `text`. strtod would follow the host's locale. */
static double take_decimal(const char **text) {
    double value = 0, scale = 1;
    const char *at = *text + strspn(*text, " +");
    for (; ssat_is_digit(*at); at++)
        value = value * 10 + (*at - '0');
    for (at += *at == '.'; ssat_is_digit(*at); at++) {
        value = value * 10 + (*at - '0');
        scale *= 10;
    }
    if ((*at | 32) == 'e' && ssat_is_digit(at[at[1] == '-' || at[1] == '+' ? 2 : 1])) {
        char *end;
        long power = strtol(at + 1, &end, 10);
        for (long i = SSAT_MAX(SSAT_MIN(power, 400), -400); i; i += i < 0 ? 1 : -1)
            *(i < 0 ? &scale : &value) *= 10;
        at = end;
    }
    *text = at;
    return value / scale;
}

/* 0 if malformed, like the next. */
double ssat_seconds_of(const char *text) {
    double seconds = take_decimal(&text);
    return !*text && seconds < 1e9 ? seconds : 0;
}

size_t ssat_bytes_of(const char *text) {
    static const char units[] = "kmgt";
    double size = take_decimal(&text);
    const char *unit = strchr(units, *text ? *text | 32 : 'm');
    if (!unit || !(size > 0 && size < 1e6) ||
        (*text && text[1] && strcasecmp(text + 1, "b") != 0 && strcasecmp(text + 1, "ib") != 0))
        return 0;
    return SSAT_MAX((size_t)(size * (double)((uint64_t)1024 << 10 * (unit - units))), 1);
}

static bool is_whole_number(const char *text, uint64_t least) {
    char *end;
    errno = 0;
    return strtoull(text, &end, 10) >= least && ssat_is_digit(*text) && !*end && !errno;
}

/* What the value should be, or NULL if it is that. */
static const char *complaint(kind wanted, const char *value) {
    ssat_shard shard;
    switch (wanted) {
    case FLAG:
        return strcmp(value, "0") == 0 || strcmp(value, "1") == 0 ? NULL : "1 or 0";
    case WHOLE_NUMBER:
        return is_whole_number(value, 0) ? NULL : "a whole number";
    case POSITIVE:
        return is_whole_number(value, 1) ? NULL : "a whole number from 1 up";
    case SECONDS:
        return ssat_seconds_of(value) > 0 ? NULL : "a number of seconds above 0";
    case SIZE:
        return ssat_bytes_of(value) ? NULL : "a size such as 500M or 8G";
    case SHARD:
        return ssat_parse_shard(ssat_slice_of(value), &shard) && shard.count <= MOST_SHARDS
                   ? NULL
                   : "I/N, with I from 1 to N and N up to 1000000";
    default:
        return NULL;
    }
}

static ssat_setting find_setting(ssat_pool *pool, const char *name) {
    const char *names[SETTING_NONE];
    for (ssat_setting setting = 0; setting < SETTING_NONE; setting++) {
        names[setting] = known[setting].name + DASHES;
        if (strcmp(name, names[setting]) == 0)
            return setting;
    }
    ssat_fail(pool, SSAT_ERR_INPUT, "unknown setting '%s'%s", name,
              ssat_suggest(pool, ssat_slice_of(name), names, SETTING_NONE));
}

typedef struct assignment {
    ssat_settings *settings;
    const char *name, *value;
} assignment;

static void set_step(ssat_pool *pool, void *data) {
    const assignment *asked = data;
    ssat_setting setting = find_setting(pool, asked->name ? asked->name : "");
    const char *value = asked->value,
               *wanted = value ? complaint(known[setting].kind, value) : NULL;
    if (wanted)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s needs %s, not '%s'", known[setting].name, wanted,
                  value);
    ssat_strings *values = &asked->settings->values[setting];
    SSAT_RESERVE(pool, *values, values->count + 1);
    char *copy = NULL;
    if (value && (known[setting].kind != FLAG || *value == '1'))
        copy = memcpy(SSAT_NEW(pool, char, strlen(value) + 1), value, strlen(value) + 1);
    while (values->count && (!copy || known[setting].kind != LIST))
        ssat_release((char *)SSAT_POP(*values));
    if (copy)
        SSAT_PUSH(pool, *values, copy);
}

ssat_status ssat_settings_set(ssat_settings *settings, const char *name, const char *value,
                              ssat_error *error) {
    return ssat_attempt(settings->pool, set_step, &(assignment){settings, name, value}, error);
}

static void new_step(ssat_pool *pool, void *data) {
    ssat_settings *settings = SSAT_NEW(pool, ssat_settings, 1);
    settings->pool = pool;
    *(ssat_settings **)data = settings;
}

ssat_settings *ssat_settings_new(void) {
    ssat_pool *pool = ssat_pool_open();
    ssat_settings *settings = NULL;
    if (pool && ssat_attempt(pool, new_step, &settings, NULL) != SSAT_OK)
        ssat_pool_free(pool);
    return settings;
}

void ssat_settings_free(ssat_settings *settings) {
    ssat_pool_free(settings ? settings->pool : NULL);
}

const ssat_settings *ssat_settings_clone(ssat_pool *pool, const ssat_settings *settings) {
    ssat_settings *copy = SSAT_NEW(pool, ssat_settings, 1);
    if (!settings)
        return copy;
    *copy = *settings;
    copy->pool = NULL;
    for (ssat_setting setting = 0; setting < SETTING_NONE; setting++) {
        const ssat_strings *values = &settings->values[setting];
        copy->values[setting] = (ssat_strings){0};
        for (size_t i = 0; i < values->count; i++)
            SSAT_PUSH(pool, copy->values[setting], ssat_copy(pool, ssat_slice_of(values->at[i])));
    }
    return copy;
}

void ssat_settings_set_context(ssat_settings *settings, void *context) {
    settings->context = context;
}

void ssat_settings_on_stop(ssat_settings *settings, ssat_stop_callback *callback) {
    settings->on_stop = callback;
}

void ssat_settings_on_progress(ssat_settings *settings, ssat_progress_callback *callback) {
    settings->on_progress = callback;
}

void ssat_settings_on_warning(ssat_settings *settings, ssat_warning_callback *callback) {
    settings->on_warning = callback;
}

void ssat_settings_on_statistic(ssat_settings *settings, ssat_statistic_callback *callback) {
    settings->on_statistic = callback;
}

void ssat_settings_on_write(ssat_settings *settings, ssat_write_callback *callback) {
    settings->on_write = callback;
}
