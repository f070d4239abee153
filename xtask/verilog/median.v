// The plain median of median-lfr, 8 bits.
module median (input clk, input [23:0] stimulus, output [7:0] dout);
  wire [7:0] above, below, other;
  assign {above, below, other} = stimulus;

  wire [7:0] high = above > below ? above : below;
  wire [7:0] low = above > below ? below : above;
  wire [7:0] capped = other < high ? other : high;
  assign dout = capped > low ? capped : low;
endmodule
