#include "analyze/count/decode.h"

#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

/* Inlined into one function for each instruction set. */
#define KERNEL static inline __attribute__((always_inline))

static ssat_vector *new_vectors(ssat_pool *pool, size_t count) {
    char *memory = ssat_alloc(pool, count + 1, sizeof(ssat_vector));
    return (ssat_vector *)(memory +
                           (sizeof(ssat_vector) - (uintptr_t)memory % sizeof(ssat_vector)));
}

ssat_batch *ssat_batch_new(ssat_pool *pool, const ssat_circuit *circuit) {
    ssat_batch *batch = SSAT_NEW(pool, ssat_batch, 1);
    *batch = (ssat_batch){.pool = pool,
                          .circuit = circuit,
                          .row_words = (circuit->slots.count / 64 + 1) * 2,
                          .column_words = (circuit->columns.count + 63) / 64,
                          .plane_count = 1};
    for (size_t c = 0; c < circuit->columns.count; c++)
        while (ssat_span(&circuit->model->variables.at[circuit->columns.at[c]]) >>
               batch->plane_count)
            batch->plane_count++;
    batch->rows = new_vectors(pool, batch->row_words * 64);
    batch->values = new_vectors(pool, circuit->node_count);
    batch->planes = new_vectors(pool, batch->plane_count * batch->column_words * 64);
    batch->errors = new_vectors(pool, circuit->slots.count);
    batch->first_readers = ssat_alloc_none(pool, circuit->slots.count);
    for (size_t slot = 0; slot < circuit->slots.count; slot++) {
        const uint32_t *users = circuit->first_user + (size_t)circuit->slots.at[slot] * 2;
        for (uint32_t i = users[0]; i < users[2]; i++)
            batch->first_readers[slot] = SSAT_MIN(batch->first_readers[slot], circuit->users[i]);
    }
    return batch;
}

/* Transposes the 64-by-64 bit matrix in each word of the vectors, by swapping ever smaller blocks.
 */
KERNEL void transpose(ssat_vector *matrix) {
    uint64_t mask = 0xffffffffU;
#pragma GCC unroll 6
    for (unsigned size = 32; size; size /= 2, mask ^= mask << size)
        for (unsigned i = 0; i < 64; i = (i + size + 1) & ~size)
            for (int h = 0; h < 2; h++) {
                ssat_half *upper = &matrix[i].halves[h], *lower = &matrix[i + size].halves[h];
                ssat_half difference = ((*upper >> size) ^ *lower) & mask;
                *upper ^= difference << size;
                *lower ^= difference;
            }
}

KERNEL void evaluate_gate(const ssat_vector *values, const ssat_literal *inputs, ssat_gate gate,
                          ssat_half *result) {
    static const ssat_half signs[2] = {{0}, {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}};
    ssat_half first = signs[1], second = signs[1];
    for (const ssat_literal *input = inputs + gate.first, *end = input + gate.count; input < end;
         input++) {
        first &= values[*input >> 1].halves[0] ^ signs[*input & 1];
        second &= values[*input >> 1].halves[1] ^ signs[*input & 1];
    }
    result[0] = first;
    result[1] = second;
}

KERNEL bool is_zero(const ssat_half *half) {
    return !((*half)[0] | (*half)[1] | (*half)[2] | (*half)[3]);
}

/* Evaluates the core from node `first` on. Returns the first node that has read a value which then
 * changed, or core_end. */
KERNEL uint32_t sweep(const ssat_batch *batch, uint32_t first, ssat_vector *errors) {
    const ssat_circuit circuit = *batch->circuit;
    const ssat_vector *is_set = batch->rows + batch->row_words * 32;
    ssat_vector *values = batch->values;
    uint32_t outdated = circuit.core_end;
    for (uint32_t node = first; node < circuit.core_end; node++) {
        ssat_gate gate = circuit.cnf.gates.at[node];
        uint32_t slot = circuit.slot_of[node];
        if (slot == SSAT_NONE) {
            evaluate_gate(values, circuit.cnf.inputs.at, gate, values[node].halves);
        } else if (!ssat_is_free(gate)) {
            ssat_half computed[2], changed = {0};
            evaluate_gate(values, circuit.cnf.inputs.at, gate, computed);
            for (int h = 0; h < 2; h++) {
                ssat_half difference = computed[h] ^ values[node].halves[h];
                errors[slot].halves[h] = difference & is_set[slot].halves[h];
                difference &= ~is_set[slot].halves[h];
                values[node].halves[h] ^= difference;
                changed |= difference;
            }
            if (!is_zero(&changed))
                outdated = SSAT_MIN(outdated, batch->first_readers[slot]);
        }
    }
    return outdated;
}

/* Returns whether every solution satisfies the equations, which checks the search. */
KERNEL bool evaluate(ssat_batch *batch) {
    const ssat_circuit circuit = *batch->circuit;
    uint32_t first = 1;
    for (size_t sweeps = 0; first < circuit.core_end && sweeps <= circuit.slots.count + 1; sweeps++)
        first = sweep(batch, first, batch->errors);
    for (uint32_t node = circuit.core_end; node < circuit.node_count; node++)
        evaluate_gate(batch->values, circuit.cnf.inputs.at, circuit.cnf.gates.at[node],
                      batch->values[node].halves);
    ssat_half broken = {0};
    for (size_t slot = 0; slot < circuit.slots.count; slot++)
        broken |= batch->errors[slot].halves[0] | batch->errors[slot].halves[1];
    return first == circuit.core_end && is_zero(&broken);
}

KERNEL void fill_planes(ssat_batch *batch) {
    const ssat_circuit *circuit = batch->circuit;
    size_t plane_size = batch->column_words * 64;
    memset(batch->planes, 0, batch->plane_count * plane_size * sizeof(ssat_vector));
    for (size_t c = 0; c < circuit->columns.count; c++) {
        const uint32_t *first = circuit->first_threshold + circuit->columns.at[c];
        for (uint32_t steps = 1; steps <= first[1] - first[0]; steps++) {
            ssat_literal reached = circuit->thresholds[first[0] + steps - 1];
            /* Passing a threshold flips the binary digits in which the two levels differ. */
            for (size_t plane = 0; (steps ^ (steps - 1)) >> plane; plane++)
                for (int h = 0; h < 2; h++)
                    batch->planes[plane * plane_size + c].halves[h] ^=
                        batch->values[reached >> 1].halves[h] ^ -(uint64_t)(reached & 1);
        }
    }
    for (size_t i = 0; i < batch->plane_count * batch->column_words; i++)
        transpose(batch->planes + i * 64);
}

KERNEL bool decode(ssat_batch *batch) {
    const ssat_circuit *circuit = batch->circuit;
    for (size_t word = 0; word < batch->row_words; word++)
        transpose(batch->rows + word * 64);
    for (size_t slot = 0; slot < circuit->slots.count; slot++)
        batch->values[circuit->slots.at[slot]] = batch->rows[slot];
    bool is_sound = circuit->is_projected || evaluate(batch);
    fill_planes(batch);
    return is_sound;
}

static bool decode_portably(ssat_batch *batch) {
    return decode(batch);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static bool decode_with_avx2(ssat_batch *batch) {
    return decode(batch);
}

#endif

static int compare_solutions(const void *a, const void *b, void *context) {
    const ssat_batch *batch = context;
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    for (size_t word = 0; word < batch->column_words; word++) {
        uint64_t differing = 0;
        for (size_t plane = 0; plane < batch->plane_count; plane++)
            differing |= ssat_batch_digits(batch, left, plane, word) ^
                         ssat_batch_digits(batch, right, plane, word);
        uint64_t first_column = differing & -differing;
        for (size_t plane = batch->plane_count; differing && plane-- > 0;) {
            uint64_t digit = ssat_batch_digits(batch, left, plane, word) & first_column;
            if (digit != (ssat_batch_digits(batch, right, plane, word) & first_column))
                return digit ? 1 : -1;
        }
    }
    return 0;
}

void ssat_batch_order(const ssat_batch *batch, uint32_t *order) {
    for (uint32_t i = 0; i < batch->count; i++)
        order[i] = i;
    ssat_sort(order, batch->count, sizeof *order, compare_solutions, (void *)batch);
}

void ssat_batch_add_levels(ssat_batch *batch, const int *levels) {
    const ssat_circuit *circuit = batch->circuit;
    size_t solution = batch->count++;
    batch->is_decoded = true;
    for (size_t block = 0; block < batch->plane_count * batch->column_words; block++)
        ssat_batch_words(batch->planes, block)[solution] = 0;
    for (size_t c = 0; c < circuit->columns.count; c++) {
        int steps = levels[c] - circuit->model->variables.at[circuit->columns.at[c]].lowest;
        for (size_t plane = 0; plane < batch->plane_count; plane++)
            ssat_batch_words(batch->planes, plane * batch->column_words + c / 64)[solution] |=
                (uint64_t)(steps >> plane & 1) << c % 64;
    }
}

void ssat_batch_decode(ssat_batch *batch) {
    if (batch->is_decoded || !batch->count)
        return;
    batch->is_decoded = true;
    /* Spare lanes repeat the first solution, so that they pass the check. */
    for (size_t word = 0; word < batch->row_words; word++)
        for (size_t lane = batch->count; lane < SSAT_BATCH_SIZE; lane++)
            ssat_batch_words(batch->rows, word)[lane] = ssat_batch_words(batch->rows, word)[0];
    bool (*kernel)(ssat_batch *) = decode_portably;
#ifdef __x86_64__
    if (!batch->is_portable && __builtin_cpu_supports("avx2"))
        kernel = decode_with_avx2;
#endif
    if (!kernel(batch))
        ssat_fail_internal(batch->pool, "the search gave a state that is not stable");
}

void ssat_batch_levels(const ssat_batch *batch, size_t solution, int *levels) {
    const ssat_circuit *circuit = batch->circuit;
    for (size_t c = 0; c < circuit->columns.count; c++)
        levels[c] = circuit->model->variables.at[circuit->columns.at[c]].lowest;
    for (size_t plane = 0; plane < batch->plane_count; plane++)
        for (size_t word = 0; word < batch->column_words; word++)
            for (uint64_t digits = ssat_batch_digits(batch, solution, plane, word); digits;
                 digits &= digits - 1)
                levels[word * 64 + (size_t)__builtin_ctzll(digits)] += 1 << plane;
}
