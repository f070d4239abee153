// Every featurebox block, chip and board, through DPI-C. Link the C library; no other C is needed.
// `size_t` is imported as `longint unsigned`, so the simulator must be a 64-bit program.
package featurebox;

  // An input of a chip or board with this value takes its idle level. An output with it is floating.
  localparam longint UNDRIVEN = 64'sh8000_0000_0000_0000;
  localparam int MAX_PORTS = 64;

  typedef longint unsigned size_t;
  typedef longint row_t[MAX_PORTS];

  // These are the functions of featurebox.h. Each status is 0, or an error with a message.
  import "DPI-C" function string featurebox_message();
  import "DPI-C" function int featurebox_new(string spec, output chandle model);
  import "DPI-C" function int featurebox_copy(chandle model, output chandle copy);
  import "DPI-C" function void featurebox_free(chandle model);
  import "DPI-C" function int featurebox_set(chandle model, string fields);
  import "DPI-C" function int featurebox_register(
    chandle model, string name, output shortint unsigned code);
  import "DPI-C" function int featurebox_timing(
    chandle model, output size_t latency, output size_t warm_up);
  import "DPI-C" function int featurebox_find_input(
    chandle model, string name, output size_t index);
  import "DPI-C" function int featurebox_find_output(
    chandle model, string name, output size_t index);
  import "DPI-C" function int featurebox_step(
    chandle model, row_t inputs, size_t inputs_len, output row_t outputs, input size_t outputs_len);

  // A model whose ports are driven and read by name. An error ends the simulation with its message.
  class Model;
    local chandle handle, saved;
    local row_t inputs, outputs;

    // `spec` is NAME or NAME:field=value,...
    function new(string spec);
      check(featurebox_new(spec, handle));
      foreach (inputs[index]) inputs[index] = UNDRIVEN;
    endfunction

    // Changes the fields of a field=value,... list and keeps the state, as a register write does.
    function void set(string fields);
      check(featurebox_set(handle, fields));
    endfunction

    // An input keeps its value until it is driven again. Every input of a block must be driven.
    function void drive(string name, longint value);
      size_t index;
      check(featurebox_find_input(handle, name, index));
      inputs[int'(index)] = value;
    endfunction

    // Runs one clock.
    function void step();
      check(featurebox_step(handle, inputs, size_t'(MAX_PORTS), outputs, size_t'(MAX_PORTS)));
    endfunction

    // What an output showed just before the edge of the last step.
    function longint read(string name);
      size_t index;
      check(featurebox_find_output(handle, name, index));
      return outputs[int'(index)];
    endfunction

    // What a chip's register field holds now.
    function int read_register(string name);
      shortint unsigned code;
      check(featurebox_register(handle, name, code));
      return int'(code);
    endfunction

    // The clocks from an input to its result.
    function int latency();
      size_t clocks, unused;
      check(featurebox_timing(handle, clocks, unused));
      return int'(clocks);
    endfunction

    // How many of the first clocks depend on what the data registers held at power-up.
    function int warm_up();
      size_t unused, clocks;
      check(featurebox_timing(handle, unused, clocks));
      return int'(clocks);
    endfunction

    // Keeps the fields and the state, in place of any that were kept before.
    function void save();
      featurebox_free(saved);
      check(featurebox_copy(handle, saved));
    endfunction

    // Goes back to what `save` kept.
    function void restore();
      if (saved == null) $fatal(1, "featurebox: nothing has been saved");
      featurebox_free(handle);
      check(featurebox_copy(saved, handle));
    endfunction

    // SystemVerilog has no destructors, so call this when the model is no longer needed.
    function void free();
      featurebox_free(handle);
      featurebox_free(saved);
      handle = null;
      saved  = null;
    endfunction

    local function void check(int status);
      if (status != 0) $fatal(1, "featurebox: %s", featurebox_message());
    endfunction
  endclass

endpackage
