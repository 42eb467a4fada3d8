// A matcher for the patterns ab[0-9]c and bb in search mode, with a switch for each of many faults.
//
// The test defines LANES, and SWITCHES as a file that holds two numbers: whether to report frames,
// and the fault. Reading them at run time lets one build serve all.
module faulty_matcher (
    input  wire                        clk,
    input  wire                        rst,
    input  wire [8*`LANES-1:0]         s_axis_tdata,
    input  wire [`LANES-1:0]           s_axis_tkeep,
    input  wire                        s_axis_tlast,
    input  wire                        s_axis_tvalid,
    output wire                        s_axis_tready,
    output wire [(`LANES+3)/4*8-1:0]   m_axis_tdata,
    output wire                        m_axis_tlast,
    output wire                        m_axis_tvalid,
    input  wire                        m_axis_tready
);
  localparam WIDTH = (`LANES + 3) / 4 * 8;

  // In the order of `Switch` in faults_test.cpp.
  localparam WRONG_TRANSITION = 1, EXTRA_BYTE = 2, MISSING_BYTE = 3, WRONG_ACCEPT = 4,
             LOSES_BEAT = 5, HANGS = 6, STATE_NOT_RESET = 7, VALID_NOT_RESET = 8, SLOW_RESET = 9,
             HALF_RATE = 10, DIRTY_PADDING = 11, WAITS_FOR_INPUT = 12, WAITS_FOR_READY = 13,
             TAKES_JUNK = 14, IGNORES_KEEP = 15, KEEPS_STATE = 16, DROPS_LAST = 17,
             CHANGES_DATA = 18, REPEATS_BEAT = 19, FINISHES = 20, OSCILLATES = 21;

  localparam [2:0] START = 0, A = 1, AB = 2, AB_DIGIT = 3, AB_DIGIT_C = 4, B = 5, BB = 6;

  integer switches, reports_frames, fault;
  initial begin
    switches = $fopen(`SWITCHES, "r");
    if ($fscanf(switches, "%d %d", reports_frames, fault) != 2) $stop;
  end

  function is_digit(input [7:0] symbol);
    if (fault == EXTRA_BYTE && symbol == 8'hb7) is_digit = 1;
    else if (fault == MISSING_BYTE && symbol == "7") is_digit = 0;
    else is_digit = symbol >= "0" && symbol <= "9";
  endfunction

  function [2:0] next(input [2:0] state, input [7:0] symbol);
    if (fault == WRONG_TRANSITION && state == BB && symbol == "c") next = AB;
    else if (symbol == "a") next = A;
    else if (symbol == "b") next = state == A ? AB : (state == AB || state == B || state == BB) ? BB : B;
    else if (state == AB && is_digit(symbol)) next = AB_DIGIT;
    else if (state == AB_DIGIT && symbol == "c") next = AB_DIGIT_C;
    else next = START;
  endfunction

  function [1:0] accepts(input [2:0] state);
    accepts = {state == BB || (fault == WRONG_ACCEPT && state == AB_DIGIT_C), state == AB_DIGIT_C};
  endfunction

  reg [2:0] state_q, state_d;
  reg [1:0] matched_q, matched_d;
  reg [WIDTH-1:0] data_q, ends;
  reg full_q, last_q, took_q, rst_q, hung_q, repeated_q;

  integer lane;
  always @* begin
    state_d = state_q;
    matched_d = matched_q;
    ends = 0;
    for (lane = 0; lane < `LANES; lane = lane + 1) begin
      if (s_axis_tkeep[lane] || fault == IGNORES_KEEP) begin
        state_d = next(state_d, s_axis_tdata[8*lane+:8]);
        ends[2*lane+:2] = accepts(state_d);
        matched_d = matched_d | accepts(state_d);
      end
    end
  end

  wire stalled = m_axis_tvalid && !m_axis_tready;
  wire gives = m_axis_tvalid && m_axis_tready;
  wire takes = s_axis_tvalid && s_axis_tready;
  wire ring = fault == OSCILLATES && state_q == AB_DIGIT_C && !ring;

  assign s_axis_tready = (!stalled || (fault == LOSES_BEAT && s_axis_tdata[7:0] == "b"))
      && !(fault == HALF_RATE && took_q)
      && !(fault == WAITS_FOR_READY && !m_axis_tready);
  assign m_axis_tvalid = full_q && !ring
      && !(fault == HANGS && hung_q)
      && !(fault == WAITS_FOR_INPUT && !last_q && !s_axis_tvalid);
  assign m_axis_tlast = last_q && !(fault == DROPS_LAST && data_q[0]);
  assign m_axis_tdata = (fault == CHANGES_DATA && stalled ? 0 : data_q)
      | ((fault == DIRTY_PADDING && data_q[0]) << (WIDTH - 1));

  always @(posedge clk) begin
    took_q <= takes && !rst;
    rst_q <= rst;
    if (gives) begin
      full_q <= fault == REPEATS_BEAT && last_q && !repeated_q;
      repeated_q <= 1;
    end
    if (takes || (fault == TAKES_JUNK && !s_axis_tvalid && !s_axis_tlast)) begin
      state_q <= s_axis_tlast && fault != KEEPS_STATE ? START : state_d;
      matched_q <= s_axis_tlast ? 0 : matched_d;
    end
    if (takes) begin
      full_q <= !reports_frames || s_axis_tlast;
      data_q <= reports_frames ? matched_d : ends;
      last_q <= s_axis_tlast;
      repeated_q <= 0;
      if (state_d == AB_DIGIT_C) hung_q <= 1;
    end
    if (fault == FINISHES && !rst && state_q == AB_DIGIT_C) $finish;
    if (rst) begin
      if (fault != STATE_NOT_RESET && (fault != SLOW_RESET || rst_q)) state_q <= START;
      else state_q <= state_q;
      full_q <= fault == VALID_NOT_RESET && full_q;
      matched_q <= 0;
      hung_q <= 0;
    end
  end
endmodule
