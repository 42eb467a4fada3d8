// A first-word-fall-through FIFO with valid and ready on both sides. It moves a word on every
// clock, and its memory is read into a register, so that it maps to block RAM.

`default_nettype none

module stream_fifo #(
    parameter WIDTH = 8,
    parameter ADDRESS_WIDTH = 9  // It holds 2**ADDRESS_WIDTH words, and one at its output.
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [WIDTH-1:0] in_data,
    input  wire             in_valid,
    output wire             in_ready,
    output reg  [WIDTH-1:0] out_data,
    output reg              out_valid,
    input  wire             out_ready
);

  reg [WIDTH-1:0] memory[0:2**ADDRESS_WIDTH-1];

  // The extra top bit tells a full memory from an empty one.
  reg [ADDRESS_WIDTH:0] write_q;
  reg [ADDRESS_WIDTH:0] read_q;
  wire empty = write_q == read_q;
  wire full = write_q == {~read_q[ADDRESS_WIDTH], read_q[ADDRESS_WIDTH-1:0]};

  assign in_ready = !full;
  wire write = in_valid && in_ready;
  wire read = !empty && (!out_valid || out_ready);

  always @(posedge clk) begin
    if (write) memory[write_q[ADDRESS_WIDTH-1:0]] <= in_data;
    if (read) out_data <= memory[read_q[ADDRESS_WIDTH-1:0]];
  end

  always @(posedge clk) begin
    if (rst) begin
      write_q   <= 0;
      read_q    <= 0;
      out_valid <= 1'b0;
    end else begin
      if (write) write_q <= write_q + 1'b1;
      if (read) read_q <= read_q + 1'b1;
      out_valid <= read || (out_valid && !out_ready);
    end
  end

endmodule

`resetall
