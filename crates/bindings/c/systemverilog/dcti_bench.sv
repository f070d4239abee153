// Runs xtask/verilog/dcti.v beside the model, on the chroma of a picture.
//   +picture=FILE  An 8-bit 4:1:1 Y4M file, of which the first frame is used.
//   +fields=LIST   Other fields for the model, to see the bench fail.
module dcti_bench;
  logic clk = 0;
  logic [7:0] u, v, u_out, v_out;
  logic [7:0] chroma[$];
  featurebox::Model model;
  int clocks = 0;

  dcti dut (.clk, .stimulus({u, v}), .result({u_out, v_out}));

  // Fills `chroma` with the U plane and then the V plane.
  function automatic void read_picture(string path);
    int file, width = 0, height = 0, code;
    string word, colour;
    file = $fopen(path, "rb");
    if (file == 0) $fatal(1, "cannot open %s", path);
    while ($fscanf(file, "%s", word) == 1 && word != "FRAME") begin
      string value = word.substr(1, word.len() - 1);
      if (word[0] == "W") width = value.atoi();
      if (word[0] == "H") height = value.atoi();
      if (word[0] == "C") colour = value;
    end
    if (colour != "411" || width * height == 0) $fatal(1, "%s is not an 8-bit 4:1:1 Y4M file", path);
    do code = $fgetc(file); while (code != 10 && code != -1);
    repeat (width * height) code = $fgetc(file);
    repeat (2 * ((width + 3) / 4) * height) begin
      code = $fgetc(file);
      if (code == -1) $fatal(1, "%s ends within its first frame", path);
      chroma.push_back(8'(code));
    end
    $fclose(file);
  endfunction

  function automatic void compare(string port, logic [7:0] found);
    if (clocks >= model.warm_up() && longint'(found) !== model.read(port))
      $fatal(1, "clock %0d: %s is %0d, expected %0d", clocks, port, found, model.read(port));
  endfunction

  initial begin
    string path, fields;
    if (!$value$plusargs("picture=%s", path)) $fatal(1, "give +picture=FILE");
    read_picture(path);
    model = new("dcti:form=saa7158,gain=2,range=3");
    if ($value$plusargs("fields=%s", fields)) model.set(fields);

    // A chroma sample is held for four pixels.
    for (clocks = 0; clocks < 2 * chroma.size(); clocks++) begin
      u = chroma[clocks/4];
      v = chroma[chroma.size()/2+clocks/4];
      // Now and then the model takes a wrong turn, and comes back from it.
      if (clocks % 10000 == 9999) begin
        model.save();
        model.drive("u", 0);
        repeat (5) model.step();
        model.restore();
      end
      model.drive("u", longint'(u));
      model.drive("v", longint'(v));
      model.step();
      #4 compare("u_out", u_out);  // Just before the edge.
      compare("v_out", v_out);
      #1 clk = 1;
      #5 clk = 0;
    end
    $display("all %0d clocks match, at a latency of %0d", clocks - model.warm_up(), model.latency());
    model.free();
    $finish;
  end
endmodule
