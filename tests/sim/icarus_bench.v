// Plays the file `beats` into the module `dut` while both sides stall, and prints each output beat.
// An unknown bit is printed as x, in a beat or in a handshake.
module bench;
  parameter LANES = 1, OUTPUT_BITS = 8, BEATS = 1;
  localparam DRAIN_CLOCKS = 200, MOST_CLOCKS = 20 * BEATS + 2 * DRAIN_CLOCKS;

  reg [9*LANES:0] beats[0:BEATS-1];  // tlast, tkeep, tdata
  reg [9*LANES:0] beat = 0;
  reg clk = 0, rst = 1, s_valid = 0, m_ready = 0;
  wire s_ready, m_valid, m_last;
  wire [OUTPUT_BITS-1:0] m_data;
  integer sent = 0, drained = 0, seed = 1;

  dut dut (
      .clk(clk), .rst(rst),
      .s_axis_tdata(beat[0+:8*LANES]), .s_axis_tkeep(beat[8*LANES+:LANES]),
      .s_axis_tlast(beat[9*LANES]), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tdata(m_data), .m_axis_tlast(m_last), .m_axis_tvalid(m_valid),
      .m_axis_tready(m_ready));

  initial begin
    $readmemb("beats", beats);
    repeat (2 * MOST_CLOCKS) if (drained < DRAIN_CLOCKS) #1 clk = !clk;
  end

  always @(posedge clk) begin
    rst <= 0;
    if (!rst) begin
      if (^{s_ready, m_valid} === 1'bx) $display("handshake %b%b", s_ready, m_valid);
      if (m_valid && m_ready) $display("%b %b", m_last, m_data);
      if (s_valid && s_ready) sent = sent + 1;
      if (sent == BEATS) drained = drained + 1;
      if (!s_valid || s_ready) begin
        s_valid <= sent < BEATS && $random(seed) % 4 != 0;
        if (sent < BEATS) beat <= beats[sent];
      end
      m_ready <= $random(seed) % 4 != 0;
    end
  end
endmodule
