// Runs a design on vectors/stimulus.hex, and records it in output.hex and output.vcd.
// Define DESIGN (the module), ROWS, and the total widths INPUTS and OUTPUTS.
module bench;
  reg clk = 0;
  reg [`INPUTS-1:0] rows[0:`ROWS-1];
  reg [`INPUTS-1:0] stimulus;
  wire [`OUTPUTS-1:0] result;
  integer n, file;

  `DESIGN dut (clk, stimulus, result);

  initial begin
    $readmemh("vectors/stimulus.hex", rows);
    file = $fopen("output.hex");
    $dumpfile("output.vcd");
    $dumpvars(1, dut);
    for (n = 0; n < `ROWS; n = n + 1) begin
      stimulus = rows[n];
      #4 $fdisplay(file, "%h", result);  // Just before the edge.
      #1 clk = 1;
      #5 clk = 0;
    end
    $fclose(file);
  end
endmodule
