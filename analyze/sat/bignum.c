#include "analyze/sat/bignum.h"

#include "convert/base/map.h"

#include <string.h>

_Static_assert(GMP_NUMB_BITS == 64, "stablesat needs a 64-bit system");

static void trim(ssat_number *number) {
    while (number->count && !SSAT_LAST(*number))
        number->count--;
}

void ssat_number_set(ssat_pool *pool, ssat_number *number, uint64_t value) {
    number->count = 0;
    if (value)
        SSAT_PUSH(pool, *number, value);
}

void ssat_number_copy(ssat_pool *pool, ssat_number *number, const ssat_number *value) {
    SSAT_RESERVE(pool, *number, value->count);
    number->count = value->count;
    for (size_t i = 0; i < value->count; i++)
        number->at[i] = value->at[i];
}

void ssat_number_add(ssat_pool *pool, ssat_number *sum, const ssat_number *term) {
    if (!term->count)
        return;
    while (sum->count < term->count)
        SSAT_PUSH(pool, *sum, 0);
    if (mpn_add(sum->at, sum->at, (mp_size_t)sum->count, term->at, (mp_size_t)term->count))
        SSAT_PUSH(pool, *sum, 1);
}

void ssat_number_subtract(ssat_number *difference, const ssat_number *term) {
    if (term->count)
        mpn_sub(difference->at, difference->at, (mp_size_t)difference->count, term->at,
                (mp_size_t)term->count);
    trim(difference);
}

static void multiply_by_limb(ssat_pool *pool, ssat_number *product, mp_limb_t factor) {
    mp_limb_t carry =
        product->count ? mpn_mul_1(product->at, product->at, (mp_size_t)product->count, factor) : 0;
    if (carry)
        SSAT_PUSH(pool, *product, carry);
}

void ssat_number_multiply(ssat_pool *pool, ssat_number *product, const ssat_number *factor) {
    if (!product->count || !factor->count) {
        product->count = 0;
        return;
    }
    if (factor->count == 1) {
        multiply_by_limb(pool, product, factor->at[0]);
        return;
    }
    /* mpn_sec_mul is the one product that takes its scratch space from the caller. */
    mp_size_t longer = (mp_size_t)SSAT_MAX(product->count, factor->count),
              shorter = (mp_size_t)SSAT_MIN(product->count, factor->count);
    size_t size = product->count + factor->count;
    SSAT_RESERVE(pool, *product, product->count + size + (size_t)mpn_sec_mul_itch(longer, shorter));
    mp_limb_t *result = product->at + product->count;
    bool is_longer = product->count >= factor->count;
    mpn_sec_mul(result, is_longer ? product->at : factor->at, longer,
                is_longer ? factor->at : product->at, shorter, result + size);
    memmove(product->at, result, size * sizeof *result);
    product->count = size;
    trim(product);
}

void ssat_number_divide(ssat_pool *pool, ssat_number *quotient, const ssat_number *divisor) {
    mp_size_t length = (mp_size_t)quotient->count, shorter = (mp_size_t)divisor->count;
    if (shorter == 1) {
        mpn_divrem_1(quotient->at, 0, quotient->at, length, divisor->at[0]);
    } else {
        SSAT_RESERVE(pool, *quotient,
                     quotient->count * 2 + (size_t)mpn_sec_div_qr_itch(length, shorter));
        mp_limb_t *result = quotient->at + length;
        result[length - shorter] =
            mpn_sec_div_qr(result, quotient->at, length, divisor->at, shorter, result + length);
        quotient->count = (size_t)(length - shorter) + 1;
        memmove(quotient->at, result, quotient->count * sizeof *result);
    }
    trim(quotient);
}

void ssat_number_shift(ssat_pool *pool, ssat_number *number, size_t bits) {
    size_t limbs = bits / GMP_NUMB_BITS;
    if (bits % GMP_NUMB_BITS)
        multiply_by_limb(pool, number, (mp_limb_t)1 << bits % GMP_NUMB_BITS);
    if (!limbs || !number->count)
        return;
    SSAT_RESERVE(pool, *number, number->count + limbs);
    mpn_copyd(number->at + limbs, number->at, (mp_size_t)number->count);
    mpn_zero(number->at, (mp_size_t)limbs);
    number->count += limbs;
}

int ssat_number_compare(const ssat_number *a, const ssat_number *b) {
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    return a->count ? mpn_cmp(a->at, b->at, (mp_size_t)a->count) : 0;
}

uint64_t ssat_number_clamped(const ssat_number *number) {
    return number->count > 1 ? UINT64_MAX : number->count ? number->at[0] : 0;
}

/* The two limbs below position `end`. */
static double leading(const ssat_number *number, size_t end) {
    double value = 0;
    for (size_t i = end < 2 ? 0 : end - 2; i < SSAT_MIN(end, number->count); i++)
        value += (double)number->at[i] * (i + 1 == end ? 0x1p64 : 1);
    return value;
}

double ssat_number_ratio(const ssat_number *part, const ssat_number *whole) {
    return whole->count ? leading(part, whole->count) / leading(whole, whole->count) : 0;
}

void ssat_number_random(ssat_pool *pool, ssat_number *number, const ssat_number *bound,
                        uint64_t *seed) {
    do {
        number->count = 0;
        for (size_t i = 1; i < bound->count; i++)
            SSAT_PUSH(pool, *number, ssat_random(seed));
        SSAT_PUSH(pool, *number, ssat_random(seed) >> __builtin_clzll(SSAT_LAST(*bound)));
        trim(number);
    } while (ssat_number_compare(number, bound) >= 0);
}

const char *ssat_number_text(ssat_pool *pool, const ssat_number *number) {
    enum { GROUP_DIGITS = 19 };
    const mp_limb_t group_size = 10000000000000000000U;
    size_t room = (number->count + 1) * (GROUP_DIGITS + 1) + GROUP_DIGITS;
    char *end = (char *)ssat_carve(pool, room + 1) + room, *at = end;
    ssat_number rest = {0};
    ssat_number_copy(pool, &rest, number);
    for (; rest.count; trim(&rest)) {
        mp_limb_t group = mpn_divrem_1(rest.at, 0, rest.at, (mp_size_t)rest.count, group_size);
        for (int i = 0; i < GROUP_DIGITS; i++, group /= 10)
            *--at = (char)('0' + group % 10);
    }
    ssat_release(rest.at);
    while (*at == '0')
        at++;
    return at == end ? "0" : at;
}

bool ssat_number_parse(ssat_pool *pool, ssat_number *number, ssat_slice digits) {
    number->count = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!ssat_is_digit(digits.at[i]))
            return false;
        mp_limb_t digit = (mp_limb_t)(digits.at[i] - '0');
        multiply_by_limb(pool, number, 10);
        ssat_number_add(pool, number, &(ssat_number){&digit, digit != 0, 1});
    }
    return digits.length > 0;
}
