/* Asks the engine, by way of the network of motifs.h. */
#include "analyze/count/listing.h"
#include "analyze/traps/solver.h"
#include "analyze/traps/stable_motifs.h"

static void make_circuit(ssat_detour *self) {
    const ssat_traps *traps = self->traps;
    const uint32_t *first_bound = traps->net->bounds->first;
    SSAT_RESERVE(self->pool, self->shown_bounds, 1);
    for (size_t c = 0; c < traps->columns->count; c++)
        for (uint32_t bound = first_bound[traps->columns->at[c]];
             bound < first_bound[traps->columns->at[c] + 1]; bound++)
            SSAT_PUSH(self->pool, self->shown_bounds, bound);
    ssat_focus focus = {0};
    if (traps->is_projected)
        *(self->counts_behind ? &focus.assumed : &focus.shown) = &self->shown_bounds;
    self->circuit = ssat_circuit_new(self->pool, ssat_bound_network(self->motifs),
                                     ssat_code_require(self->pool, NULL), focus);
}

bool ssat_detour_prepare(ssat_detour *detour, uint64_t budget) {
    ssat_traps *traps = detour->traps;
    if (detour->circuit)
        return true;
    ssat_trap_question question = traps->question;
    question.is_oscillating |= detour->leaves_out_points;
    if (!detour->motifs)
        detour->motifs =
            ssat_motifs_new(detour->pool, traps->net->bounds, question, traps->mutant,
                            traps->survey->parts->ignores_hidden_loops ? traps->columns : NULL);
    size_t known = detour->motifs->found.count;
    bool has_all = ssat_find_motifs(detour->motifs, budget);
    traps->motif_count += detour->motifs->found.count - known;
    if (has_all)
        make_circuit(detour);
    return has_all;
}

bool ssat_detour_count(ssat_detour *detour, uint64_t budget) {
    if (!ssat_detour_prepare(detour, budget))
        return false;
    if (!detour->counter)
        detour->counter =
            ssat_counter_new(detour->pool, detour->circuit, detour->traps->question.resources);
    ssat_count_under(detour->counter, NULL, &detour->count);
    detour->traps->detour_count++;
    return true;
}

/* Turns the network's states into rows. */
typedef struct reader {
    const ssat_detour *detour;
    bool has_all_bounds; /* The levels are by bound, and not by place among the shown bounds. */
    uint8_t *cells;
    ssat_boxes *boxes;
    ssat_shadow_sink *sink;
    void *context;
} reader;

static reader new_reader(const ssat_detour *detour) {
    return (reader){detour, !detour->traps->is_projected,
                    SSAT_NEW(detour->pool, uint8_t, detour->traps->columns->count * 2)};
}

static void read_row(const reader *self, const int *stands) {
    const ssat_ids *columns = self->detour->traps->columns;
    const uint32_t *first_bound = self->detour->traps->net->bounds->first;
    size_t place = 0;
    for (size_t c = 0; c < columns->count; c++) {
        const uint32_t *bounds = first_bound + columns->at[c];
        int low = 0, high = 0;
        place = self->has_all_bounds ? bounds[0] : place;
        for (size_t end = place + bounds[1] - bounds[0]; place < end; place += 2) {
            low += stands[place];
            high += !stands[place + 1];
        }
        self->cells[c * 2] = (uint8_t)low;
        self->cells[c * 2 + 1] = (uint8_t)high;
    }
}

static bool add_state(void *context, const int *stands) {
    const reader *self = context;
    read_row(self, stands);
    ssat_boxes_add_new(self->boxes, self->cells);
    return !self->boxes->is_cut;
}

ssat_reply ssat_detour_list(ssat_detour *detour, ssat_boxes *boxes, uint64_t enough) {
    reader rows = new_reader(detour);
    rows.boxes = boxes;
    ssat_listing listing = {.circuit = detour->circuit,
                            .resources = detour->traps->question.resources,
                            .limit = enough};
    detour->traps->detour_count++;
    ssat_list_states(detour->pool, &listing, add_state, &rows);
    return listing.is_unsure ? SSAT_OVER_BUDGET
           : listing.is_cut  ? SSAT_SATISFIABLE
                             : SSAT_UNSATISFIABLE;
}

static bool pass_phenotype(void *context, const int *stands, const ssat_number *count) {
    const reader *self = context;
    read_row(self, stands);
    return self->sink(self->context, self->cells, count);
}

void ssat_detour_phenotypes(ssat_detour *detour, ssat_shadow_sink *sink, void *context) {
    reader rows = new_reader(detour);
    rows.sink = sink;
    rows.context = context;
    ssat_ids assumptions = {0};
    ssat_count_phenotypes(detour->counter, &assumptions, &detour->count, &detour->shown_bounds,
                          pass_phenotype, &rows);
}
