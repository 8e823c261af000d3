#include "analyze/api/settings.h"

#include "analyze/screen/shard.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHARDS = 1000000 };

static bool is_whole_number(const char *text, uint64_t least) {
    char *end;
    errno = 0;
    return strtoull(text, &end, 10) >= least && ssat_is_digit(*text) && !*end && !errno;
}

/* What the value should be, or NULL if it is that. */
static const char *complaint(ssat_option_value wanted, const char *value) {
    ssat_shard shard;
    switch (wanted) {
    case VALUE_FLAG:
        return strcmp(value, "0") == 0 || strcmp(value, "1") == 0 ? NULL : "1 or 0";
    case VALUE_WHOLE_NUMBER:
        return is_whole_number(value, 0) ? NULL : "a whole number";
    case VALUE_POSITIVE:
        return is_whole_number(value, 1) ? NULL : "a whole number from 1 up";
    case VALUE_SECONDS:
        return ssat_seconds_of(value) > 0 ? NULL : "a number of seconds above 0";
    case VALUE_SIZE:
        return ssat_bytes_of(value) ? NULL : "a size such as 500M or 8G";
    case VALUE_SHARD:
        return ssat_parse_shard(ssat_slice_of(value), &shard) && shard.count <= MOST_SHARDS
                   ? NULL
                   : "I/N, with I from 1 to N and N up to 1000000";
    default:
        return NULL;
    }
}

typedef struct assignment {
    ssat_settings *settings;
    const char *name, *value;
} assignment;

static void set_step(ssat_pool *pool, void *data) {
    const assignment *asked = data;
    ssat_option setting =
        ssat_find_option(pool, ssat_slice_of(asked->name ? asked->name : ""), true);
    const char *value = asked->value,
               *wanted = value ? complaint(ssat_options[setting].kind, value) : NULL;
    if (wanted)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s needs %s, not '%s'", ssat_options[setting].name, wanted,
                  value);
    ssat_strings *values = &asked->settings->values[setting];
    SSAT_RESERVE(pool, *values, values->count + 1);
    char *copy = NULL;
    if (value && (ssat_options[setting].kind != VALUE_FLAG || *value == '1'))
        copy = memcpy(SSAT_NEW(pool, char, strlen(value) + 1), value, strlen(value) + 1);
    while (values->count && (!copy || ssat_options[setting].kind != VALUE_LIST))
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
    for (ssat_option setting = 0; setting < OPTION_END; setting++) {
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
