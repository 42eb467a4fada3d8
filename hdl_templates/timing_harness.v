// Puts a register on every port of a design, so that the placer times the paths from and to the
// ports. The inputs form one shift register and the outputs are not read, so any design needs
// just two pins. The flip-flops are the part's own cells, and nothing is synthesized again.
//
// The macros are defined ahead of this text.
`default_nettype none

module `HARNESS (
    input wire clk,
    input wire serial_in
);
  // Bit 0 is the pin, and feeds only the shift register.
  wire [`INPUT_BITS:0] inputs;
  wire [`OUTPUT_BITS-1:0] outputs;

  assign inputs[0] = serial_in;

  genvar i;
  generate
    for (i = 0; i < `INPUT_BITS; i = i + 1) begin : drive
      (* keep *) `FLIP_FLOP register (.C(clk), .D(inputs[i]), .Q(inputs[i+1]));
    end
    for (i = 0; i < `OUTPUT_BITS; i = i + 1) begin : capture
      (* keep *) `FLIP_FLOP register (.C(clk), .D(outputs[i]), .Q());
    end
  endgenerate

  `DESIGN measured (`CONNECTIONS);
endmodule

`resetall
