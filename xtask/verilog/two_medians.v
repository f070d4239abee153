// The SAA7158's two medians of median-lfr, 8 bits. REGISTERED adds a clock of latency.
// The registers have no reset, so the warm-up rows come out as x.
module two_medians (input clk, input [23:0] stimulus, output reg [7:0] dout);
  wire [7:0] above, below, other;
  assign {above, below, other} = stimulus;

  // What the median adds to o.
  function integer correction(input integer a, input integer b, input integer o);
    integer high, low;
    begin
      high = a > b ? a : b;
      low = a > b ? b : a;
      correction = (o > high ? high : o < low ? low : o) - o;
    end
  endfunction

  function integer half_way(input integer early, input integer late);
    half_way = (early + late + 1) >> 1;
  endfunction

  reg [7:0] a, b, o;
  integer mid_before;
  wire signed [31:0] mid = correction(half_way(a, above), half_way(b, below), half_way(o, other));
  wire signed [31:0] sum = $signed({1'b0, o}) + ((mid_before + 2 * correction(a, b, o) + mid + 2) >>> 2);
  wire [7:0] clamped = sum < 0 ? 0 : sum > 255 ? 255 : sum;

  always @(posedge clk) begin
    {a, b, o} <= stimulus;
    mid_before <= mid;
  end

`ifdef REGISTERED
  always @(posedge clk) dout <= clamped;
`else
  always @* dout = clamped;
`endif
endmodule
