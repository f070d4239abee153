// matrix601 from 8-bit studio range to full range. TRUNCATE is a fault: products are not rounded.
module matrix (input clk, input [23:0] stimulus, output [23:0] result);
`ifdef TRUNCATE
  localparam HALF = 0;
`else
  localparam HALF = 128;
`endif

  wire [7:0] y, u, v;
  assign {y, u, v} = stimulus;

  function integer m(input integer x, input integer k);
    m = (x * k + HALF) >>> 8;
  endfunction

  function [7:0] code(input integer sum);
    code = sum < 0 ? 0 : sum >>> 5 > 255 ? 255 : sum >>> 5;
  endfunction

  wire [7:0] r = code(m(y, 9539) + m(v, 13075) - 7118);
  wire [7:0] g = code(m(y, 9539) + m(u, -3209) + m(v, -6660) + 4354);
  wire [7:0] b = code(m(y, 9539) + m(u, 16525) - 8843);
  assign result = {r, g, b};
endmodule
