// Every featurebox block, chip and board by name. README.md is the manual.
// cbindgen writes this file: edit the Rust source instead.
//
// A null pointer is an error. Any other must be valid for the call: a model that has not been
// freed, text that ends with a NUL, or a buffer of the stated length. Use a model on one thread
// at a time. A function writes its results only if it returns FEATUREBOX_OK.

#ifndef FEATUREBOX_H
#define FEATUREBOX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An input of a chip or board with this value takes its idle level. An output with it is floating.
#define FEATUREBOX_UNDRIVEN INT64_MIN

// A block, chip or board with its fields and state.
typedef struct featurebox_model featurebox_model;

// `FEATUREBOX_OK` or one of the errors. Later releases may add errors.
typedef int featurebox_status;

// An input or an output: a bundle of wires whose value is one number.
typedef struct featurebox_port {
  // It lasts as long as the library.
  const char *name;
  // Its lowest value.
  int64_t min;
  // Its highest value.
  int64_t max;
  // How many wires it has.
  uint32_t bits;
  // An analog port carries volts with 24 fraction bits, and others have 0.
  uint32_t fraction_bits;
} featurebox_port;

// The call succeeded.
#define FEATUREBOX_OK 0

// A pointer is null or misaligned, or two buffers overlap.
#define FEATUREBOX_BAD_POINTER 1

// A buffer is too short.
#define FEATUREBOX_SHORT_BUFFER 2

// There is no such model, field or port, or a field's value or the firmware is not valid.
#define FEATUREBOX_BAD_SETTING 3

// An input cannot take its value.
#define FEATUREBOX_BAD_INPUT 4

// A saved state is damaged, or belongs to another model or a later release.
#define FEATUREBOX_BAD_STATE 5

// A fault in the library. Restore or free the model.
#define FEATUREBOX_INTERNAL 6

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The spec of each form of each model, from index 0. It is null past the last.
const char *featurebox_catalogue(size_t index);

// How many values there are in a row of inputs, and in a row of outputs.
featurebox_status featurebox_ports(const struct featurebox_model *model,
                                   size_t *inputs,
                                   size_t *outputs);

// A block's rows from an input to its result, and the first rows, which depend on the power-up
// state of its data registers. Both are 0 for a chip, whose paths differ in length.
featurebox_status featurebox_timing(const struct featurebox_model *model,
                                    size_t *latency,
                                    size_t *warm_up);

// The input at `index` in a row.
featurebox_status featurebox_input(const struct featurebox_model *model,
                                   size_t index,
                                   struct featurebox_port *port);

// The output at `index` in a row.
featurebox_status featurebox_output(const struct featurebox_model *model,
                                    size_t index,
                                    struct featurebox_port *port);

// Where the input `name`, in either case, is in a row.
featurebox_status featurebox_find_input(const struct featurebox_model *model,
                                        const char *name,
                                        size_t *index);

// Where the output `name`, in either case, is in a row.
featurebox_status featurebox_find_output(const struct featurebox_model *model,
                                         const char *name,
                                         size_t *index);

// Makes `NAME` or `NAME:field=value,...` in its power-up state.
featurebox_status featurebox_new(const char *spec, struct featurebox_model **model);

// Frees a model. As with `free`, null is allowed.
void featurebox_free(struct featurebox_model *model);

// Changes the fields of a `field=value,...` list and keeps the state, as a register write does.
// A field that changes the ports or the storage can be set only before the first row.
featurebox_status featurebox_set(struct featurebox_model *model, const char *list);

// The value that a field was last given. The text lasts until the model is freed or asked again.
featurebox_status featurebox_get(struct featurebox_model *model,
                                 const char *name,
                                 const char **value);

// What a chip's register field holds now, after any bus traffic. Status fields can be read too.
featurebox_status featurebox_register(const struct featurebox_model *model,
                                      const char *name,
                                      uint16_t *code);

// Starts a chip's microcontroller on the contents of a file, in Intel HEX or binary.
featurebox_status featurebox_load_firmware(struct featurebox_model *model,
                                           const uint8_t *bytes,
                                           size_t len);

// Runs one clock. `outputs` gets what the model shows just before the edge that takes `inputs`.
// The lengths count values, and may be more than a row needs.
featurebox_status featurebox_step(struct featurebox_model *model,
                                  const int64_t *inputs,
                                  size_t inputs_len,
                                  int64_t *outputs,
                                  size_t outputs_len);

// Runs `rows` clocks. Each buffer holds whole rows, one after another. Everything is checked
// first, so after an error no clock has run.
featurebox_status featurebox_run(struct featurebox_model *model,
                                 size_t rows,
                                 const int64_t *inputs,
                                 size_t inputs_len,
                                 int64_t *outputs,
                                 size_t outputs_len);

// As `featurebox_run`, while the model's own clock stands still and only its second clock moves.
// Such rows between the others let the SAF7167AHW's PCLK be the faster clock.
featurebox_status featurebox_run_between(struct featurebox_model *model,
                                         size_t rows,
                                         const int64_t *inputs,
                                         size_t inputs_len,
                                         int64_t *outputs,
                                         size_t outputs_len);

// How many bytes `featurebox_save` would write now. It varies with the state.
featurebox_status featurebox_saved_len(const struct featurebox_model *model, size_t *len);

// Writes the model's name, fields and state to `bytes`, and their length to `len`.
featurebox_status featurebox_save(const struct featurebox_model *model,
                                  uint8_t *bytes,
                                  size_t capacity,
                                  size_t *len);

// Goes back to the fields and state that were saved from a model with this name and these ports.
featurebox_status featurebox_restore(struct featurebox_model *model,
                                     const uint8_t *bytes,
                                     size_t len);

// Makes a second model with the same fields and state.
featurebox_status featurebox_copy(const struct featurebox_model *model,
                                  struct featurebox_model **copy);

// The cause of this thread's last error, in UTF-8. It is never null, and lasts until the next error.
const char *featurebox_message(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FEATUREBOX_H */
