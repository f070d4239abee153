// Tests the library through its header. The standard input is what the `rows` example of
// featurebox-models writes.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "featurebox.h"

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == FEATUREBOX_OK)
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(featurebox_message(), words))
#define NULL_FAILS(call, name) FAILS(call, FEATUREBOX_BAD_POINTER, "`" name "` is null")

static char spec[256];

static void check(bool holds, const char *condition, int line) {
  if (holds) return;
  fprintf(stderr, "line %d, %s: %s\n%s\n", line, spec, condition, featurebox_message());
  exit(1);
}

static int64_t *read_values(size_t len) {
  int64_t *values = malloc(len * sizeof *values);
  CHECK(fread(values, sizeof *values, len, stdin) == len);
  return values;
}

// The first half runs clock by clock. The second runs in one call, on a restored model and a copy.
static void repeats_rust(size_t rows, size_t in, size_t out) {
  int64_t *inputs = read_values(rows * in), *expected = read_values(rows * out);
  int64_t *outputs = malloc(rows * out * sizeof *outputs);
  featurebox_model *model, *resumed[2];
  size_t half = rows / 2, rest = rows - half, counts[2], len;
  OK(featurebox_new(spec, &model));
  OK(featurebox_ports(model, &counts[0], &counts[1]));
  CHECK(counts[0] == in && counts[1] == out);
  for (size_t row = 0; row < half; row++) {
    OK(featurebox_step(model, inputs + row * in, in, outputs + row * out, out));
  }

  OK(featurebox_saved_len(model, &len));
  uint8_t *saved = malloc(len);
  OK(featurebox_save(model, saved, len, &len));
  OK(featurebox_new(spec, &resumed[0]));
  OK(featurebox_restore(resumed[0], saved, len));
  OK(featurebox_copy(model, &resumed[1]));
  featurebox_free(model);
  for (int way = 0; way < 2; way++) {
    int64_t *second = memset(outputs + half * out, 0x55, rest * out * sizeof *outputs);
    OK(featurebox_run(resumed[way], rest, inputs + half * in, rest * in, second, rest * out));
    CHECK(memcmp(outputs, expected, rows * out * sizeof *outputs) == 0);
    featurebox_free(resumed[way]);
  }
  free(saved), free(inputs), free(expected), free(outputs);
}

static void describes_and_sets(void) {
  featurebox_model *model;
  featurebox_port port;
  const char *value;
  size_t latency, warm_up, index;
  OK(featurebox_new("linemem:form=delay", &model));
  OK(featurebox_set(model, "length=2"));
  OK(featurebox_get(model, "length", &value));
  CHECK(strcmp(value, "2") == 0);
  OK(featurebox_timing(model, &latency, &warm_up));
  CHECK(latency == 2 && warm_up == 2);
  OK(featurebox_input(model, 0, &port));
  featurebox_free(model);
  CHECK(strcmp(port.name, "din") == 0 && port.bits == 12 && port.min == 0 && port.max == 4095);

  uint16_t code;
  int64_t inputs[32], outputs[32];
  for (int pin = 0; pin < 32; pin++) inputs[pin] = FEATUREBOX_UNDRIVEN;
  OK(featurebox_new("saa7158:gain=2", &model));
  OK(featurebox_register(model, "gain", &code));
  CHECK(code == 2);
  OK(featurebox_step(model, inputs, 32, outputs, 32));
  OK(featurebox_find_output(model, "y0", &index));
  CHECK(outputs[index] == FEATUREBOX_UNDRIVEN);
  OK(featurebox_find_output(model, "AY_VOLTS", &index));
  OK(featurebox_output(model, index, &port));
  CHECK(port.fraction_bits == 24 && port.min < 0);
  featurebox_free(model);

  OK(featurebox_new("saf7167ahw", &model));
  OK(featurebox_run_between(model, 2, inputs, 32, outputs, 32));
  featurebox_free(model);

  // MOV P1, #1AH, and then wait.
  const uint8_t firmware[] = {0x75, 0x90, 0x1A, 0x80, 0xFE};
  OK(featurebox_new("saa4977h", &model));
  OK(featurebox_load_firmware(model, firmware, sizeof firmware));
  for (int row = 0; row < 500; row++) OK(featurebox_step(model, inputs, 32, outputs, 32));
  OK(featurebox_find_output(model, "P1_OUT", &index));
  CHECK(outputs[index] == 0x1A);
  featurebox_free(model);
}

static void refuses_mistakes(void) {
  featurebox_model *model = NULL, *other;
  featurebox_port port;
  const char *value;
  int64_t in[2] = {7, 4096}, out[2];
  uint8_t saved[1024];
  uint16_t code;
  size_t len;
  FAILS(featurebox_new("peeking", &model), FEATUREBOX_BAD_SETTING, "no model `peeking`");
  FAILS(featurebox_new("\xFF", &model), FEATUREBOX_BAD_SETTING, "not UTF-8");
  CHECK(model == NULL);
  OK(featurebox_new("linemem:form=delay", &model));
  OK(featurebox_new("peaking", &other));
  FAILS(featurebox_set(model, "length=65"), FEATUREBOX_BAD_SETTING, "from 0 to 64");
  FAILS(featurebox_get(model, "gain", &value), FEATUREBOX_BAD_SETTING, "no field `gain`");
  FAILS(featurebox_register(model, "gain", &code), FEATUREBOX_BAD_SETTING, "no register field");
  FAILS(featurebox_input(model, 1, &port), FEATUREBOX_BAD_SETTING, "no input `1`");
  FAILS(featurebox_find_input(model, "x", &len), FEATUREBOX_BAD_SETTING, "the inputs are din");
  FAILS(featurebox_load_firmware(model, (uint8_t[]){2}, 1), FEATUREBOX_BAD_SETTING, "no firmware");

  FAILS(featurebox_run(model, 2, in, 2, out, 2), FEATUREBOX_BAD_INPUT, "din is 4096 in row 1");
  FAILS(featurebox_run(model, 2, in, 1, out, 2), FEATUREBOX_SHORT_BUFFER, "`inputs`");
  FAILS(featurebox_run(model, 2, in, 2, out, 1), FEATUREBOX_SHORT_BUFFER, "1, but needs 2");
  FAILS(featurebox_run(model, -1, in, -1, out, -1), FEATUREBOX_BAD_POINTER, "longer than memory");
  FAILS(featurebox_step(model, in, 1, in, 1), FEATUREBOX_BAD_POINTER, "overlap");
  FAILS(featurebox_run_between(model, 1, in, 1, out, 1), FEATUREBOX_BAD_INPUT, "no second clock");
  OK(featurebox_step(model, in, 1, out, 1));
  CHECK(out[0] == 0);

  FAILS(featurebox_save(model, saved, 8, &len), FEATUREBOX_SHORT_BUFFER, "`bytes`");
  OK(featurebox_save(model, saved, sizeof saved, &len));
  FAILS(featurebox_restore(model, saved, len - 1), FEATUREBOX_BAD_STATE, "cut short");
  FAILS(featurebox_restore(other, saved, len), FEATUREBOX_BAD_STATE, "not of peaking");

  NULL_FAILS(featurebox_new(NULL, &other), "spec");
  NULL_FAILS(featurebox_new("peaking", NULL), "model");
  NULL_FAILS(featurebox_set(NULL, ""), "model");
  NULL_FAILS(featurebox_set(model, NULL), "list");
  NULL_FAILS(featurebox_get(model, "length", NULL), "value");
  NULL_FAILS(featurebox_register(model, NULL, &code), "name");
  NULL_FAILS(featurebox_load_firmware(model, NULL, 1), "bytes");
  NULL_FAILS(featurebox_ports(model, &len, NULL), "outputs");
  NULL_FAILS(featurebox_timing(model, NULL, &len), "latency");
  NULL_FAILS(featurebox_output(model, 0, NULL), "port");
  NULL_FAILS(featurebox_find_output(model, "dout", NULL), "index");
  NULL_FAILS(featurebox_step(NULL, in, 1, out, 1), "model");
  NULL_FAILS(featurebox_step(model, NULL, 1, out, 1), "inputs");
  NULL_FAILS(featurebox_step(model, in, 1, NULL, 1), "outputs");
  NULL_FAILS(featurebox_saved_len(model, NULL), "len");
  NULL_FAILS(featurebox_save(model, NULL, sizeof saved, &len), "bytes");
  NULL_FAILS(featurebox_restore(model, NULL, len), "bytes");
  NULL_FAILS(featurebox_copy(model, NULL), "copy");
  featurebox_free(NULL), featurebox_free(model), featurebox_free(other);
}

int main(void) {
  describes_and_sets();
  refuses_mistakes();
  size_t forms = 0, rows, in, out;
  while (scanf("%255s %zu %zu %zu", spec, &rows, &in, &out) == 4 && getchar() == '\n') {
    const char *listed = featurebox_catalogue(forms++);
    CHECK(listed && strcmp(listed, spec) == 0);
    repeats_rust(rows, in, out);
  }
  CHECK(featurebox_catalogue(forms) == NULL);
  printf("all %zu forms give the bits that Rust gives\n", forms);
  return 0;
}
