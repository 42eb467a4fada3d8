// A store-and-forward packet filter on AXI4-Stream, around the matcher that fsmith generates from
// rules.regex. A frame waits in a buffer for its verdict, and then leaves unchanged or is dropped.
//
//             +--> frame buffer ---------------+
//   s_axis ---+                                +--> pass or drop --> m_axis
//             +--> matcher --> verdict queue --+
//
//   the frame                  DROP = 1   DROP = 0
//   matches no rule            passes     passes
//   matches a rule             dropped    passes, with m_axis_tdest high on every beat
//   is bad, matching or not    dropped    passes, with m_axis_tuser high on its last beat
//   has over MAX_BEATS beats   dropped    dropped, since not all of it was stored
//
// A frame is bad if s_axis_tuser is high on its last beat, as verilog-ethernet's MACs mark it.
// Only a last beat may be partial. If your source sends others, give fsmith_add_matcher PACK.
//
// While m_axis_tready is high, the filter takes a beat on every clock, whatever the frames hold.

`default_nettype none

module packet_filter #(
    parameter BYTES = 4,  // In a beat. The matcher must be generated for the same number.
    parameter DROP = 1,  // 1 drops the frames that match, and 0 marks them.
    parameter MAX_BEATS = 1536 / BYTES  // The longest frame that can pass.
) (
    input wire clk,
    input wire rst,  // Synchronous. It discards all frames in the filter.

    // Turns off the rule with id 100. It is read a few clocks after each frame's last beat.
    input wire allow_admin,

    input  wire [8*BYTES-1:0] s_axis_tdata,
    input  wire [  BYTES-1:0] s_axis_tkeep,
    input  wire               s_axis_tlast,
    input  wire               s_axis_tuser,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,

    output wire [8*BYTES-1:0] m_axis_tdata,
    output wire [  BYTES-1:0] m_axis_tkeep,
    output wire               m_axis_tlast,
    output wire               m_axis_tuser,
    output wire               m_axis_tdest,
    output wire               m_axis_tvalid,
    input  wire               m_axis_tready
);

  // The rules' numbers and the matcher's widths, from `fsmith compile --constants`.
  `include "rules.vh"

  // Beats keep coming while a verdict is on its way, so full rate takes room for a frame and for
  // the matcher's latency, which is at the top of rules.v. Too little slack costs only speed.
  localparam SLACK_BEATS = 64;
  localparam ADDRESS_WIDTH = $clog2(MAX_BEATS + SLACK_BEATS);

  // ---- Input: a beat goes to the buffer and to the matcher on the same clock, or to neither.

  wire buffer_ready;
  wire matcher_ready;
  assign s_axis_tready = buffer_ready && matcher_ready;

  // A frame that filled the buffer would wait for ever for its verdict. So beat MAX_BEATS is
  // stored as a last beat, and any after it go only to the matcher.
  localparam COUNT_WIDTH = $clog2(MAX_BEATS + 1);
  localparam [31:0] LAST_PLACE = MAX_BEATS - 1;
  reg [COUNT_WIDTH-1:0] place_q;  // Of this beat in its frame.
  reg too_long_q;
  wire at_limit = place_q == LAST_PLACE[COUNT_WIDTH-1:0];

  always @(posedge clk) begin
    if (rst || (s_axis_tvalid && s_axis_tready && s_axis_tlast)) begin
      place_q <= 0;
      too_long_q <= 1'b0;
    end else if (s_axis_tvalid && s_axis_tready) begin
      if (at_limit) too_long_q <= 1'b1;
      else place_q <= place_q + 1'b1;
    end
  end

  wire beat_valid;
  wire beat_ready;

  stream_fifo #(
      .WIDTH(9 * BYTES + 1),
      .ADDRESS_WIDTH(ADDRESS_WIDTH)
  ) frame_buffer (
      .clk(clk),
      .rst(rst),
      .in_data({s_axis_tlast || at_limit, s_axis_tkeep, s_axis_tdata}),
      .in_valid(s_axis_tvalid && matcher_ready && !too_long_q),
      .in_ready(buffer_ready),
      .out_data({m_axis_tlast, m_axis_tkeep, m_axis_tdata}),
      .out_valid(beat_valid),
      .out_ready(beat_ready)
  );

  // ---- Matcher: one result for each frame, with the tuser of the frame's last beat.

  wire [RULES_M_AXIS_TDATA_WIDTH-1:0] result;  // A bit for each rule.
  wire result_too_long;
  wire result_bad;
  wire result_valid;
  wire result_ready;
  wire unused_last;

  rules matcher (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tkeep(s_axis_tkeep),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tuser({too_long_q, s_axis_tuser}),
      .s_axis_tvalid(s_axis_tvalid && buffer_ready),
      .s_axis_tready(matcher_ready),
      .m_axis_tdata(result),
      .m_axis_tlast(unused_last),
      .m_axis_tuser({result_too_long, result_bad}),
      .m_axis_tvalid(result_valid),
      .m_axis_tready(result_ready)
  );

  // ---- Verdict: the policy is all here.

  reg [RULES_M_AXIS_TDATA_WIDTH-1:0] hits;
  always @* begin
    hits = result;
    if (allow_admin) hits[RULES_ID_100] = 1'b0;
  end

  // A bad frame's bytes cannot be trusted, and so nor can its matches.
  wire result_match = |hits && !result_bad;
  wire result_drop = result_too_long || (DROP != 0 && (result_match || result_bad));

  wire verdict_drop;
  wire verdict_bad;
  wire verdict_valid;
  wire verdict_ready;

  // As deep as the buffer, which frames of one beat can fill while a long one leaves.
  stream_fifo #(
      .WIDTH(3),
      .ADDRESS_WIDTH(ADDRESS_WIDTH)
  ) verdict_queue (
      .clk(clk),
      .rst(rst),
      .in_data({result_drop, result_bad, result_match}),
      .in_valid(result_valid),
      .in_ready(result_ready),
      .out_data({verdict_drop, verdict_bad, m_axis_tdest}),
      .out_valid(verdict_valid),
      .out_ready(verdict_ready)
  );

  // ---- Output: the oldest verdict is that of the oldest frame, and leaves with its last beat.

  assign m_axis_tvalid = beat_valid && verdict_valid && !verdict_drop;
  assign m_axis_tuser = verdict_bad && m_axis_tlast;
  assign beat_ready = verdict_valid && (verdict_drop || m_axis_tready);
  assign verdict_ready = beat_valid && beat_ready && m_axis_tlast;

endmodule

`resetall
