#include "analyze/count/list_strategy.h"

#include "analyze/count/compile.h"
#include "analyze/count/ddnnf_count.h"
#include "analyze/count/ddnnf_expand.h"

#include <inttypes.h>
#include <string.h>

enum {
    CUBE_WORK_PER_STATE = 4,    /* Each state that was listed lets later cubes take more work. */
    PROBE_WORK_PER_NODE = 2000, /* The extra work of a probe, once there is a first solution. */
    PROBE_GROWTH = 8            /* The factor by which the solutions grow between two probes. */
};
/* The work for which found solutions wait: to fill a batch, or to be sorted past the limit; before
 * the user is told; and to be sorted at all. */
#define SHORT_WAIT (SSAT_WORK_PER_SECOND / 20)
#define NOTABLE_WAIT (SSAT_WORK_PER_SECOND * 5)
#define LONGEST_WAIT (SSAT_WORK_PER_SECOND * 60)

typedef enum stage {
    HOLDING,     /* PicoSAT finds solutions, which are held back. */
    FROM_ALLSAT, /* PicoSAT finds solutions, which go straight out. */
    FROM_DDNNF,
    SAMPLING,
    UNSURE, /* There may be solutions past those that were found, but the limit is reached. */
    ENDED   /* There are none, or the work failed. */
} stage;

struct ssat_lister {
    ssat_pool *pool;
    ssat_listing *listing;
    stage stage;
    uint64_t supplied;
    uint64_t fruitless_work; /* Since the last solution. It lengthens the next try. */
    bool is_over, has_warned;
    ssat_error error;
    /* The present request: */
    ssat_batch *batch;
    size_t wanted;

    ssat_allsat *enumerator;   /* NULL until PicoSAT is needed. */
    SSAT_LIST(uint64_t) found; /* What it gathered. Some are released, and some of those out. */
    size_t found_count, released, next_probe;
    uint64_t hold_budget; /* The work for which they are held back. */
    uint64_t *row;        /* Like a cursor's, with every slot set. */
    int *levels;
    ssat_recheck *recheck;

    ssat_compiler *compiler;
    ssat_expansion *expansion;
    ssat_cursor *sampler;
    ssat_ids roots; /* Of the cubes that the last probe saw. */
    size_t next_root;
    uint64_t credited; /* The states that have raised the budget of cubes. */

    double start, probing_seconds, gathering_seconds;
};

ssat_lister *ssat_lister_new(ssat_pool *pool, ssat_listing *listing) {
    ssat_lister *self = SSAT_NEW(pool, ssat_lister, 1);
    *self = (ssat_lister){.pool = pool, .listing = listing, .start = ssat_now()};
    self->hold_budget = listing->sorts_few ? LONGEST_WAIT : SHORT_WAIT;
    self->levels = SSAT_NEW(pool, int, listing->circuit->columns.count);
    self->recheck = ssat_recheck_new(pool, listing->circuit);
    self->recheck->check = listing->check;
    self->recheck->context = listing->check_context;
    if (listing->direct) {
        self->enumerator = &listing->direct->enumerator;
        self->next_probe = SIZE_MAX;
        return self;
    }
    self->compiler =
        ssat_compiler_new(pool, listing->circuit, listing->resources.memory, listing->shard);
    self->expansion = ssat_expansion_new(self->compiler->search->graph);
    self->row = SSAT_NEW(pool, uint64_t, self->compiler->words * 2);
    memset(self->row + self->compiler->words, 0xff, self->compiler->words * sizeof *self->row);
    if (listing->is_sample) {
        self->compiler->root = ssat_compile_whole(self->compiler);
        self->stage = self->compiler->root == SSAT_NONE ? ENDED : SAMPLING;
        self->sampler = ssat_cursor_new(self->compiler->search->graph);
        if (self->stage == SAMPLING)
            ssat_randomise_cursor(self->sampler, self->compiler->root, listing->seed);
    }
    return self;
}

static void start_enumerator(ssat_lister *self) {
    ssat_compiler *compiler = self->compiler;
    ssat_allsat *enumerator = SSAT_NEW(self->pool, ssat_allsat, 1);
    *enumerator = (ssat_allsat){
        .pool = self->pool, .solver = ssat_cut_cnf_solver(&compiler->cut_cnf), .room = SSAT_MANY};
    for (uint32_t slot = 0; slot < self->listing->circuit->slots.count; slot++)
        SSAT_PUSH(self->pool, enumerator->variables, slot + 1);
    ssat_ids *cubes = SSAT_NEW(self->pool, ssat_ids, compiler->shard_cubes.count);
    for (size_t i = 0; i < compiler->shard_cubes.count; i++)
        ssat_cut_cnf_literals(&compiler->cut_cnf, &compiler->shard_cubes.at[i], &cubes[i]);
    ssat_allsat_start(enumerator, cubes, compiler->shard_cubes.count);
    self->enumerator = enumerator;
}

static void restart_search(ssat_lister *self) {
    if (self->enumerator)
        ssat_allsat_rest(self->enumerator);
    ssat_compiler_restart(self->compiler, self->found.at, self->found_count);
    self->roots.count = 0;
}

/* Whether a short run of the search, around what PicoSAT has found, sees many solutions. */
static bool probe(ssat_lister *self) {
    ssat_compiler *compiler = self->compiler;
    uint64_t end = ssat_compiler_work(compiler) + compiler->cube_budget,
             generation = compiler->search->graph->generation;
    if (self->found_count)
        end += (uint64_t)self->listing->circuit->core_end * PROBE_WORK_PER_NODE;
    self->next_probe = SSAT_MAX(self->found_count * PROBE_GROWTH, 1);
    restart_search(self);
    for (size_t seen = self->found_count; seen < SSAT_MANY;) {
        uint64_t work = ssat_compiler_work(compiler);
        ssat_reply reply = ssat_compile_next_cube(compiler, end - SSAT_MIN(work, end));
        if (reply == SSAT_UNSATISFIABLE)
            self->next_probe = SIZE_MAX;
        if (reply != SSAT_SATISFIABLE || compiler->search->graph->generation != generation)
            return false;
        SSAT_PUSH(self->pool, self->roots, compiler->root);
        seen += compiler->search->graph->ands.at[compiler->root].capped_count;
    }
    return true;
}

static uint64_t proof_budget(const ssat_lister *self) {
    const ssat_listing *listing = self->listing;
    return ssat_proof_budget(listing->direct ? self->enumerator->cnf->gates.count
                                             : listing->circuit->core_end);
}

/* Lets PicoSAT look for one more solution. Those that are held back have waited for `waited`. */
static ssat_reply look_further(ssat_lister *self, uint64_t waited) {
    size_t held = self->found_count - self->released;
    if (self->found_count == self->listing->limit)
        return ssat_allsat_next(self->enumerator, proof_budget(self));
    if (!held)
        return ssat_allsat_next(self->enumerator, UINT64_MAX);
    if (waited >= self->hold_budget)
        return SSAT_OVER_BUDGET;
    uint64_t left = self->hold_budget - waited;
    ssat_reply reply = ssat_allsat_next(self->enumerator, SSAT_MIN(left, NOTABLE_WAIT));
    if (reply != SSAT_OVER_BUDGET || left <= NOTABLE_WAIT)
        return reply;
    if (!self->has_warned)
        ssat_warning(self->pool,
                     "%zu state%s found so far, and the search for others is slow. To see what is "
                     "found without waiting, interrupt it or give --limit %zu",
                     held, held == 1 ? " is" : "s are", held);
    self->has_warned = true;
    return ssat_allsat_next(self->enumerator, left - NOTABLE_WAIT);
}

/* Ends when the stage does, or when the solutions that are held back have waited long enough. */
static void gather(ssat_pool *pool, void *data) {
    ssat_lister *self = data;
    for (uint64_t since = 0; self->found_count < SSAT_MANY;) {
        ssat_progress(pool, "states", self->found_count, 0);
        if (self->found_count == self->next_probe && self->found_count <= self->listing->limit) {
            double start = ssat_now();
            self->stage = probe(self) ? FROM_DDNNF : HOLDING;
            self->probing_seconds += ssat_now() - start;
            if (self->stage == FROM_DDNNF)
                return;
        }
        if (!self->enumerator)
            start_enumerator(self);
        ssat_allsat *enumerator = self->enumerator;
        ssat_reply reply = look_further(self, enumerator->work - since);
        if (reply != SSAT_SATISFIABLE) {
            self->stage = reply == SSAT_UNSATISFIABLE                 ? ENDED
                          : self->found_count >= self->listing->limit ? UNSURE
                                                                      : HOLDING;
            return;
        }
        for (size_t word = 0; word < enumerator->words; word++)
            SSAT_PUSH(pool, self->found, enumerator->solution[word]);
        if (self->found_count == self->released || self->found_count == self->listing->limit)
            since = enumerator->work;
        /* A cut listing starts as the whole would, if the whole is quickly had. */
        if (self->found_count++ == self->listing->limit)
            self->hold_budget = self->listing->sorts_few && self->found_count > 1 ? SHORT_WAIT : 0;
    }
    self->stage = self->compiler ? FROM_DDNNF : FROM_ALLSAT;
    if (self->compiler)
        restart_search(self);
}

static void add_solution(ssat_lister *self, const uint64_t *solution) {
    if (self->listing->direct) {
        ssat_direct_levels(self->listing->direct, solution, self->levels);
        ssat_batch_add_levels(self->batch, self->levels);
    } else {
        memcpy(self->row, solution, self->enumerator->words * sizeof *solution);
        ssat_batch_add(self->batch, self->row);
    }
}

/* Sorts the solutions that were held back, with the help of the batch, which must be empty. */
static void release(ssat_lister *self) {
    size_t count = self->found_count - self->released;
    if (count > 1) {
        size_t words = self->enumerator->words;
        uint64_t *rows = self->found.at + self->released * words;
        uint64_t *unsorted = memcpy(SSAT_NEW(self->pool, uint64_t, count * words), rows,
                                    count * words * sizeof *rows);
        uint32_t order[SSAT_MANY];
        for (size_t i = 0; i < count; i++)
            add_solution(self, unsorted + i * words);
        ssat_batch_decode(self->batch);
        ssat_batch_order(self->batch, order);
        for (size_t i = 0; i < count; i++)
            memcpy(rows + i * words, unsorted + order[i] * words, words * sizeof *rows);
        ssat_batch_clear(self->batch);
        ssat_release(unsorted);
    }
    self->released = self->found_count;
    self->hold_budget = SHORT_WAIT;
}

static ssat_reply enter_next_cube(ssat_lister *self, uint64_t budget) {
    ssat_compiler *compiler = self->compiler;
    if (self->next_root < self->roots.count) {
        ssat_expansion_enter(self->expansion, self->roots.at[self->next_root++]);
        return SSAT_SATISFIABLE;
    }
    uint64_t supplied = self->supplied + self->batch->count;
    compiler->cube_budget += (supplied - self->credited) * CUBE_WORK_PER_STATE;
    self->credited = supplied;
    ssat_reply reply = ssat_compile_next_cube(compiler, budget);
    if (reply == SSAT_SATISFIABLE)
        ssat_expansion_enter(self->expansion, compiler->root);
    return reply;
}

/* Once the batch has a solution, these two give up when it has waited a little. */
static ssat_reply draw_from_ddnnf(ssat_lister *self) {
    for (uint64_t waited = 0; self->batch->count < self->wanted;) {
        if (!ssat_expansion_remain(self->expansion)) {
            if (self->batch->count && waited > SHORT_WAIT)
                return SSAT_OVER_BUDGET;
            /* The budget must not depend on the batch, because the order depends on the budget. */
            uint64_t start = ssat_compiler_work(self->compiler);
            ssat_reply reply = enter_next_cube(self, SHORT_WAIT + self->fruitless_work);
            uint64_t spent = ssat_compiler_work(self->compiler) - start;
            self->fruitless_work = reply == SSAT_OVER_BUDGET ? self->fruitless_work + spent : 0;
            waited += spent;
            if (reply != SSAT_SATISFIABLE)
                return reply;
        }
        ssat_expansion_fill(self->expansion, self->batch, self->wanted);
    }
    return SSAT_SATISFIABLE;
}

static ssat_reply draw_from_picosat(ssat_lister *self) {
    ssat_allsat *enumerator = self->enumerator;
    for (uint64_t start = enumerator->work; self->batch->count < self->wanted;) {
        if (enumerator->work - start > SHORT_WAIT)
            return SSAT_OVER_BUDGET;
        uint64_t before = enumerator->work;
        ssat_reply reply = ssat_allsat_next(enumerator, SHORT_WAIT + self->fruitless_work);
        self->fruitless_work =
            reply == SSAT_OVER_BUDGET ? self->fruitless_work + enumerator->work - before : 0;
        if (reply != SSAT_SATISFIABLE)
            return reply;
        add_solution(self, enumerator->solution);
    }
    return SSAT_SATISFIABLE;
}

static void draw_samples(ssat_lister *self) {
    while (self->batch->count < self->wanted) {
        ssat_cursor_first(self->sampler, self->compiler->root);
        ssat_batch_add(self->batch, self->sampler->row);
    }
}

static ssat_reply has_more(ssat_lister *self) {
    if (self->supplied < self->found_count)
        return SSAT_SATISFIABLE;
    if (self->stage == FROM_ALLSAT)
        return ssat_allsat_next(self->enumerator, proof_budget(self));
    if (self->stage == FROM_DDNNF)
        return ssat_expansion_remain(self->expansion) ? SSAT_SATISFIABLE
                                                      : enter_next_cube(self, proof_budget(self));
    return self->stage == UNSURE ? SSAT_OVER_BUDGET : SSAT_UNSATISFIABLE;
}

static void fill_step(ssat_pool *pool, void *data) {
    ssat_lister *self = data;
    ssat_listing *listing = self->listing;
    if (self->stage == HOLDING && self->supplied == self->released) {
        double start = ssat_now();
        if (ssat_attempt(pool, gather, self, &self->error) != SSAT_OK)
            self->stage = ENDED;
        self->gathering_seconds += ssat_now() - start;
        release(self);
    }
    if (self->supplied == listing->limit) {
        ssat_reply reply = has_more(self);
        listing->is_cut = reply != SSAT_UNSATISFIABLE;
        listing->is_unsure = reply == SSAT_OVER_BUDGET;
        self->is_over = true;
    } else if (self->supplied < self->released) {
        for (size_t i = self->supplied; i < self->released && self->batch->count < self->wanted;
             i++)
            add_solution(self, self->found.at + i * self->enumerator->words);
    } else if (self->stage == ENDED) {
        self->is_over = true;
    } else {
        ssat_progress(pool, "states", self->supplied, 0);
        if (self->stage == SAMPLING)
            draw_samples(self);
        else
            self->is_over = (self->stage == FROM_ALLSAT ? draw_from_picosat : draw_from_ddnnf)(
                                self) == SSAT_UNSATISFIABLE;
    }
}

static uint64_t next_checked_row(const ssat_lister *self, uint64_t number) {
    bool is_short = self->listing->limit < SSAT_MANY || number < self->found_count;
    return is_short ? number : ssat_next_sampled_row(number);
}

static void recheck_batch(ssat_pool *pool, void *data) {
    (void)pool;
    ssat_lister *self = data;
    uint64_t work = self->compiler ? ssat_compiler_work(self->compiler) : self->enumerator->work;
    for (uint64_t row = self->supplied;
         (row = next_checked_row(self, row)) < self->supplied + self->batch->count; row++) {
        ssat_batch_decode(self->batch);
        ssat_batch_levels(self->batch, (size_t)(row - self->supplied), self->levels);
        ssat_recheck_row(self->recheck, self->levels, work);
    }
}

bool ssat_lister_fill(ssat_lister *self, ssat_batch *batch, size_t wanted) {
    self->batch = batch;
    self->wanted = SSAT_MIN(wanted, self->listing->limit - self->supplied);
    ssat_batch_clear(batch);
    if (!self->is_over && ssat_attempt(self->pool, fill_step, self, &self->error) != SSAT_OK)
        self->is_over = true;
    /* If sorting failed, the batch holds only what is left of that. */
    if (self->released < self->found_count)
        batch->count = 0;
    /* Once the time is up, the solutions that were found go out without the recheck. */
    if (self->error.status == SSAT_OK &&
        ssat_attempt(self->pool, recheck_batch, self, &self->error) != SSAT_OK)
        self->stage = ENDED;
    if (self->error.status == SSAT_ERR_INTERNAL) {
        batch->count = 0;
        self->is_over = true;
    }
    self->supplied += batch->count;
    self->listing->solver_calls =
        ssat_recheck_calls(self->recheck) +
        (self->compiler ? ssat_compiler_calls(self->compiler) : self->enumerator->calls);
    return !self->is_over;
}

bool ssat_lister_is_from_ddnnf(const ssat_lister *self) {
    return self->stage == FROM_DDNNF || self->stage == SAMPLING;
}

static void report(const ssat_lister *self) {
    ssat_pool *pool = self->pool;
    const ssat_compiler *compiler = self->compiler;
    uint64_t searched = ssat_lister_is_from_ddnnf(self)
                            ? self->supplied - SSAT_MIN(self->supplied, self->found_count)
                            : 0;
    if (compiler && compiler->cut_cnf.solver)
        ssat_statistic(pool, "CNF given to PicoSAT", "%zu variables, %zu clauses",
                       compiler->cut_cnf.variable_count, compiler->cut_cnf.clause_count);
    ssat_statistic(pool, "states from PicoSAT", "%" PRIu64, self->supplied - searched);
    ssat_statistic(pool, "states from the component search", "%" PRIu64, searched);
    ssat_statistic(pool, "states rechecked", "%" PRIu64, self->recheck->checked);
    ssat_statistic(pool, "PicoSAT calls", "%" PRIu64, self->listing->solver_calls);
    if (compiler)
        ssat_statistic(pool, "probes for many states", "%.4f s", self->probing_seconds);
    double rest = ssat_now() - self->start - self->gathering_seconds,
           gathering = self->gathering_seconds - self->probing_seconds;
    if (self->stage == FROM_ALLSAT) {
        ssat_statistic(pool, "enumeration and output", "%.4f s", gathering + rest);
        return;
    }
    ssat_statistic(pool, "enumeration", "%.4f s", gathering);
    ssat_statistic(pool, searched ? "search and output" : "output", "%.4f s", rest);
}

void ssat_lister_end(ssat_lister *self) {
    if (!self->listing->is_quiet)
        report(self);
    if (self->error.status != SSAT_OK)
        ssat_fail_again(self->pool, &self->error);
}
