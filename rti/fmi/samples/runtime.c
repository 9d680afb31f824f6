/* FMI 2 or 3 co-simulation around a model whose whole state is its variables.

   The builder defines FMI and VARIABLES. It also writes model.h, with a macro for each variable and the model's
   four functions. A variable's value reference is its place in `slots`. */

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

enum { OK, WARNING, DISCARD, FAILED, ENDED = 100 };
enum { MOST_ELEMENTS = 8, LONGEST_TEXT = 32 };

typedef union {
    double real[MOST_ELEMENTS];
    int64_t integer[MOST_ELEMENTS];
    struct { size_t size; char bytes[LONGEST_TEXT]; } text[MOST_ELEMENTS];
} Slot;

typedef struct { double time, stop; bool ended; Slot slots[VARIABLES]; } State;

typedef struct {
    State state;
    char resources[1024];
    void *environment;
#if FMI == 2
    void (*log)(void *, const char *, int, const char *, const char *, ...);
#else
    void (*log)(void *, int, const char *, const char *);
#endif
} Model;

static int report(Model *model, int status, const char *message) {
#if FMI == 2
    model->log(model->environment, "sample", status, "all", "%s", message);
#else
    model->log(model->environment, status, "all", message);
#endif
    return status;
}

static void set_start_values(Model *model);
static size_t element_count(Model *model, uint32_t reference);
static int initialise(Model *model);
static int do_step(Model *model, double now, double step);

static Model *create(const char *resources, void *environment) {
    Model *model = calloc(1, sizeof(Model));
    snprintf(model->resources, sizeof model->resources, "%s", resources);
    model->environment = environment;
    set_start_values(model);
    return model;
}

static int checked_step(Model *model, double now, double step) {
    if (fabs(now - model->state.time) > 1e-5 * step) return report(model, FAILED, "The step starts at the wrong time.");
    if (now + step > model->state.stop) return report(model, FAILED, "The step ends after the stop time.");
    if (model->state.ended) return report(model, FAILED, "The simulation has ended.");
    int status = do_step(model, now, step);
    model->state.time = now + step;
    model->state.ended = status == ENDED;
    return status;
}

#define JOINED(a, b, c) a##b##c
#define EXPANDED(a, b, c) JOINED(a, b, c)
#define API(name) EXPANDED(fmi, FMI, name)
#if FMI == 2
#define STATE(verb, end) EXPANDED(API(verb), FMUstate, end)
#define COUNT
#define COUNT_IS(expected) true
#else
#define STATE(verb, end) EXPANDED(API(verb), FMUState, end)
#define COUNT , size_t count
#define COUNT_IS(expected) (count == (expected))
#endif

/* Runs the statement for element `i` of each slot, which is value number `n` of the call. */
#define EACH_VALUE(statement)                                                          \
    size_t n = 0;                                                                      \
    for (size_t r = 0; r < length; r++) {                                              \
        if (references[r] >= VARIABLES) return report(model, FAILED, "No such variable."); \
        Slot *slot = &model->state.slots[references[r]];                               \
        for (size_t i = 0; i < element_count(model, references[r]); i++, n++) { statement; } \
    }                                                                                  \
    return COUNT_IS(n) ? OK : report(model, FAILED, "The number of values is wrong.")

#define REFERENCES Model *model, const uint32_t *references, size_t length
#define NUMBERS(name, type, member)                                                                        \
    EXPORT int API(Get##name)(REFERENCES, type *values COUNT) { EACH_VALUE(values[n] = (type)slot->member[i]); } \
    EXPORT int API(Set##name)(REFERENCES, const type *values COUNT) { EACH_VALUE(slot->member[i] = values[n]); }

static bool store(Slot *slot, size_t i, const void *bytes, size_t size) {
    if (size >= LONGEST_TEXT) return false;
    memcpy(slot->text[i].bytes, bytes, size);
    slot->text[i].bytes[slot->text[i].size = size] = 0;
    return true;
}

EXPORT int API(GetString)(REFERENCES, const char **values COUNT) { EACH_VALUE(values[n] = slot->text[i].bytes); }
EXPORT int API(SetString)(REFERENCES, const char **values COUNT) {
    EACH_VALUE(if (!store(slot, i, values[n], strlen(values[n]))) return report(model, FAILED, "Too long."));
}

EXPORT int API(ExitInitializationMode)(Model *model) { return initialise(model); }
EXPORT int API(Terminate)(Model *model) { return OK; }
EXPORT void API(FreeInstance)(Model *model) { free(model); }

static int copy_state(void **state, const void *from) {
    *state = memcpy(realloc(*state, sizeof(State)), from, sizeof(State));
    return OK;
}

EXPORT int STATE(Get, )(Model *model, void **state) { return copy_state(state, &model->state); }
EXPORT int STATE(Set, )(Model *model, State *state) { model->state = *state; return OK; }
EXPORT int STATE(Free, )(Model *model, void **state) { free(*state); *state = NULL; return OK; }
EXPORT int STATE(Serialized, Size)(Model *model, void *state, size_t *size) { *size = sizeof(State); return OK; }
EXPORT int STATE(Serialize, )(Model *model, void *state, char *bytes, size_t size) {
    memcpy(bytes, state, size);
    return OK;
}

#if FMI == 2

NUMBERS(Real, double, real)
NUMBERS(Integer, int, integer)
NUMBERS(Boolean, int, integer)

EXPORT const char *fmi2GetVersion(void) { return "2.0"; }
EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT Model *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources, void **callbacks) {
    Model *model = create(resources, callbacks[4]);
    *(void **)&model->log = callbacks[0];
    return model;
}
EXPORT int fmi2SetupExperiment(Model *model, int has_tolerance, double tolerance, double start, int stops, double stop) {
    model->state.time = start;
    model->state.stop = stops ? stop : INFINITY;
    return OK;
}
EXPORT int fmi2EnterInitializationMode(Model *model) { return OK; }
EXPORT int fmi2DoStep(Model *model, double now, double step, int for_good) {
    int status = checked_step(model, now, step);
    return status == ENDED ? DISCARD : status;
}
EXPORT int fmi2GetBooleanStatus(Model *model, int kind, int *value) { *value = model->state.ended; return OK; }
EXPORT int fmi2DeSerializeFMUstate(Model *model, const char *bytes, size_t size, void **state) {
    return size == sizeof(State) ? copy_state(state, bytes) : FAILED;
}

#else

NUMBERS(Float32, float, real)
NUMBERS(Float64, double, real)
NUMBERS(Int8, int8_t, integer)
NUMBERS(UInt8, uint8_t, integer)
NUMBERS(Int16, int16_t, integer)
NUMBERS(UInt16, uint16_t, integer)
NUMBERS(Int32, int32_t, integer)
NUMBERS(UInt32, uint32_t, integer)
NUMBERS(Int64, int64_t, integer)
NUMBERS(UInt64, uint64_t, integer)
NUMBERS(Boolean, bool, integer)

EXPORT int fmi3GetBinary(REFERENCES, size_t *sizes, const char **values COUNT) {
    EACH_VALUE(values[n] = slot->text[i].bytes; sizes[n] = slot->text[i].size);
}
EXPORT int fmi3SetBinary(REFERENCES, const size_t *sizes, const char **values COUNT) {
    EACH_VALUE(if (!store(slot, i, values[n], sizes[n])) return report(model, FAILED, "Too long."));
}
EXPORT const char *fmi3GetVersion(void) { return "3.0"; }
EXPORT Model *fmi3InstantiateCoSimulation(
    const char *name, const char *token, const char *resources, bool visible, bool logging, bool events,
    bool early_return, const uint32_t *intermediate, size_t length, void *environment, void *log
) {
    Model *model = create(resources, environment);
    *(void **)&model->log = log;
    return model;
}
EXPORT int fmi3EnterConfigurationMode(Model *model) { return OK; }
EXPORT int fmi3ExitConfigurationMode(Model *model) { return OK; }
EXPORT int fmi3EnterInitializationMode(Model *model, bool has_tolerance, double tolerance, double start, bool stops, double stop) {
    model->state.time = start;
    model->state.stop = stops ? stop : INFINITY;
    return OK;
}
EXPORT int fmi3DoStep(Model *model, double now, double step, bool for_good, bool *event, bool *ends, bool *early, double *reached) {
    int status = checked_step(model, now, step);
    *event = *early = false;
    *ends = status == ENDED;
    *reached = model->state.time;
    return *ends ? OK : status;
}
EXPORT int fmi3DeserializeFMUState(Model *model, const char *bytes, size_t size, void **state) {
    return size == sizeof(State) ? copy_state(state, bytes) : FAILED;
}

#endif

#include "model.h"
