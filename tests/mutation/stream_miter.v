// A sound design and its mutant on AXI4-Stream, from the same arbitrary register contents, after
// one clock of reset, under all legal input, stalls and further resets.
//
// `step` is the design without its registers. For a lexer, their lowest 32 are the token's length.
// Its tdata has the sidebands on top: the highest FRAME_BITS are tid and tdest, and below them lie
// FREE_BITS of a tuser that is promised only with tlast.
module miter (
    input wire clk,
    // The question; see prover.py.
    input wire [`CHOICE_BITS-1:0] choice,
    input wire all_ports, own_pace, short_tokens,
    input wire [`STATE_BITS-1:0] shared,
    // The prover sets the rest on every clock.
    input wire [`STATE_BITS-1:0] contents,
    input wire resets, offers, accepts, any_last, jumps,
    input wire [`INPUT_BITS-1:0] any_data,
    input wire [`LANES-1:0] any_keep,
    input wire [31:2] any_length,
    output wire differs,
    output wire [`STATE_BITS-1:0] strays
);
  localparam SOUND = 0, MUTANT = 1;
  localparam LAST = `INPUT_BITS + `LANES;

  reg started = 0, was_reset = 0;
  wire rst = resets || !started;
  wire [1:0] s_valid, s_ready, m_valid, m_ready;
  wire [`OUTPUT_BITS:0] m_beat[0:1];
  wire [31:0] length;

  // ---- The source: a beat stays until both have taken it ----

  wire keeps_low_lanes = (any_keep & (any_keep + 1'b1)) == 0;
  reg waits = 0, in_frame = 0;
  reg [1:0] taken = 0;
  reg [LAST:0] waiting_beat = 0;
  reg [`INPUT_BITS-1:0] earlier_data = 0;
  wire keeps_stream = !in_frame || (any_data ^ earlier_data) >> `INPUT_BITS - `FRAME_BITS == 0;
  wire is_legal = keeps_stream && (any_last || `PACKS ? keeps_low_lanes : &any_keep);
  wire offered = waits || (offers && is_legal);
  wire [LAST:0] s_beat = waits ? waiting_beat : {any_last, any_keep, any_data};
  wire [1:0] has_beat = own_pace ? taken | s_ready : {2{s_ready[SOUND]}};
  wire stays = !rst && offered && !(&has_beat);
  assign s_valid = {2{offered}} & ~taken;

  // ---- The sink: at their own pace, each one's beat waits for the other's ----

  assign m_ready = {2{accepts}} & (own_pace && !(&m_valid) ? ~m_valid : 2'b11);

  // ---- Long tokens: no prover counts that far, so the length may jump ----

  wire [31:0] new_length = {short_tokens ? 16'h0 : any_length[31:16], any_length[15:2], 2'b00};
  // Out of step, the two would be in different tokens.
  reg was_apart = 0;
  wire jump = `IS_LEXER && jumps && !was_apart && new_length[31:6] != 0;
  reg was_long = 0;
  wire is_long = short_tokens && (was_long || length > 32'h10000);

  genvar i;
  for (i = SOUND; i <= MUTANT; i = i + 1) begin : copy
    wire [`STATE_BITS-1:0] state, next;
    step step (
        .choice(i == MUTANT ? choice : `CHOICE_BITS'd0), .bits_now(state),
        .bits_next(next), .clk(1'b0), .rst(rst), .rst_n(!rst),
        .s_axis_tdata(s_beat[`INPUT_BITS-1:0]), .s_axis_tkeep(s_beat[`INPUT_BITS+:`LANES]),
        .s_axis_tlast(s_beat[LAST]), .s_axis_tvalid(s_valid[i]), .s_axis_tready(s_ready[i]),
        .m_axis_tdata(m_beat[i][`OUTPUT_BITS-1:0]), .m_axis_tlast(m_beat[i][`OUTPUT_BITS]),
        .m_axis_tvalid(m_valid[i]), .m_axis_tready(m_ready[i]));
    wire [`STATE_BITS-1:0] jumped = jump ? next >> 32 << 32 | new_length : next;
  end

  wire [`STATE_BITS-1:0] unequal;
  registers registers (
      clk, started, contents, shared, copy[SOUND].jumped, copy[MUTANT].jumped, copy[SOUND].state,
      copy[MUTANT].state, unequal);
  assign strays = is_long ? 0 : unequal;
  assign length = copy[SOUND].state;

  // ---- The mutant's rate: when its frames have left, their events have paid for each wait ----

  localparam HAS_COSTS = `IS_SERIAL || `PACKS;
  localparam CAPPED_BIT = `IS_SERIAL ? 56 : 0, DISCARD_CLOCKS = 128;

  reg [3:0] ready_clocks = 0, empty_clocks = 0;
  reg is_open = 0, lost_count = 0;
  reg [5:0] frames = 0;
  reg [4:0] packed_bytes = 0;
  reg signed [11:0] credit = 0;

  wire takes = s_valid[MUTANT] && s_ready[MUTANT];
  wire gives = m_valid[MUTANT] && m_ready[MUTANT];
  wire closes = gives && m_beat[MUTANT][`OUTPUT_BITS];
  wire refuses = ready_clocks == `RECOVERY && m_ready[MUTANT] && s_valid[MUTANT] && !takes;
  wire [5:0] bytes = packed_bytes + $countones(s_beat[`INPUT_BITS+:`LANES]);
  wire spills = `PACKS && takes && s_beat[LAST] && bytes > `LANES;
  wire [7:0] earned = !`IS_SERIAL || !gives ? 0 :
      !closes ? 1 : m_beat[MUTANT][CAPPED_BIT] ? DISCARD_CLOCKS : 0;
  wire is_slow = `FULL_RATE && (HAS_COSTS ? frames == 0 && credit < 0 && !lost_count : refuses);

  always @(posedge clk) begin
    ready_clocks <= rst || !m_ready[MUTANT] ? 0 : ready_clocks + (ready_clocks != `RECOVERY);
    empty_clocks <= rst || frames != 0 ? 0 : empty_clocks + (empty_clocks != `RECOVERY);
    is_open <= !rst && (takes ? !s_beat[LAST] : is_open);
    frames <= rst ? 0 : frames + (takes && !is_open) - closes;
    packed_bytes <= rst || (takes && s_beat[LAST]) ? 0 : takes ? bytes % `LANES : packed_bytes;
    credit <= rst ? 0 : (empty_clocks == `RECOVERY ? 0 : credit) + earned + spills - refuses;
    lost_count <= !rst && (lost_count || &frames || credit[11] != credit[10]);
  end

  // ---- What may not differ ----

  localparam [`OUTPUT_BITS:0] FREE =
      ((1 << `FREE_BITS) - 1) << `OUTPUT_BITS - `FRAME_BITS - `FREE_BITS;

  reg holds = 0;
  reg [`OUTPUT_BITS:0] held_beat = 0;
  reg [5:0] lag = 0;  // Clocks for which one has kept the other waiting, with the sink ready.
  wire lags = m_valid[SOUND] != m_valid[MUTANT] || taken != 0;
  wire progresses = (&m_valid) || (offered && !stays);

  wire [`OUTPUT_BITS:0] promised = m_beat[SOUND][`OUTPUT_BITS] ? ~0 : ~FREE;
  wire wrong_beat = (&m_valid && ((m_beat[SOUND] ^ m_beat[MUTANT]) & promised) != 0) ||
      (holds && ((held_beat ^ m_beat[MUTANT]) & FREE) != 0);
  wire valid_in_reset = rst && (was_reset || `IS_ASYNC) && m_valid[MUTANT];
  wire other_clock = ^m_valid || (offered && ^s_ready);
  wire breaks_rule = (holds && !m_valid[MUTANT]) || is_slow || &lag;
  wire other_port = ^m_valid || ^s_ready || m_beat[SOUND] != m_beat[MUTANT];

  assign differs = started && !is_long && (valid_in_reset || (all_ports && other_port) ||
      (!rst && (wrong_beat || (own_pace ? breaks_rule : other_clock))));

  always @(posedge clk) begin
    started <= 1;
    was_reset <= rst;
    was_long <= is_long;
    was_apart <= own_pace && !rst && (was_apart || lags);
    waits <= stays;
    waiting_beat <= s_beat;
    in_frame <= `FRAME_BITS != 0 && !rst && (offered ? !s_beat[LAST] : in_frame);
    if (offered) earlier_data <= s_beat[`INPUT_BITS-1:0];
    held_beat <= m_beat[MUTANT];
    taken <= stays && own_pace ? has_beat : 0;
    holds <= !rst && m_valid[MUTANT] && !m_ready[MUTANT];
    lag <= rst || !lags || progresses ? 0 : lag + accepts;
  end
endmodule

(* blackbox *)
module step (
    input wire [`CHOICE_BITS-1:0] choice,
    input wire [`STATE_BITS-1:0] bits_now,
    output wire [`STATE_BITS-1:0] bits_next,
    input wire clk, rst, rst_n, s_axis_tlast, s_axis_tvalid, m_axis_tready,
    input wire [`INPUT_BITS-1:0] s_axis_tdata,
    input wire [`LANES-1:0] s_axis_tkeep,
    output wire s_axis_tready, m_axis_tlast, m_axis_tvalid,
    output wire [`OUTPUT_BITS-1:0] m_axis_tdata
);
endmodule
