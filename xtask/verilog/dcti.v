// The SAA7158's form of dcti on 8-bit 4:1:1, with gain code 2 and range code 3.
module dcti (input clk, input [15:0] stimulus, output [15:0] result);
  localparam GAIN = 2, RANGE = 12;

  wire [7:0] u, v, u_out, v_out;
  assign {u, v} = stimulus;
  assign result = {u_out, v_out};

  wire [7:0] du_behind, du_ahead, dv_behind, dv_ahead;
  wire [8:0] sum_behind = du_behind + dv_behind, sum_ahead = du_ahead + dv_ahead;
  wire [7:0] behind = sum_behind > 255 ? 255 : sum_behind, ahead = sum_ahead > 255 ? 255 : sum_ahead;
  wire [7:0] bend = behind > ahead ? behind - ahead : ahead - behind;
  wire [7:0] wanted = (bend * GAIN + 8) / 16;
  wire [3:0] size = wanted > RANGE ? RANGE : wanted;
  wire [4:0] tap = behind > ahead ? 12 - size : 12 + size;

  dcti_line u_line (clk, u, tap, du_behind, du_ahead, u_out);
  dcti_line v_line (clk, v, tap, dv_behind, dv_ahead, v_out);
endmodule

// One component's delay line. Tap 12 - k is x[k].
module dcti_line (input clk, input [7:0] h, input [4:0] tap, output [7:0] behind, ahead, read);
  reg [7:0] h1, h2, h3;
  reg [24*8-1:0] older;
  wire [9:0] sum = h + h1 + h2 + h3 + 2;
  wire [25*8-1:0] taps = {older, sum[9:2]};
  wire [7:0] late = taps[8*8+:8], own = taps[12*8+:8], early = taps[16*8+:8];

  assign behind = own > early ? own - early : early - own;
  assign ahead = late > own ? late - own : own - late;
  assign read = taps[tap*8+:8];

  always @(posedge clk) begin
    {h1, h2, h3} <= {h, h1, h2};
    older <= taps[24*8-1:0];
  end
endmodule
