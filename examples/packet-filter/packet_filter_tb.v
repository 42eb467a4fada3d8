// A self-checking testbench for packet_filter. Its last line starts with PASS or FAIL.
//
// It sends random frames, works out each one's fate with a plain search for the rules' text, and
// compares every beat that comes out.

`default_nettype none

module packet_filter_tb;

  parameter BYTES = 4;
  parameter DROP = 1;
  parameter MAX_BEATS = 24;  // Small, so that frames often pass it.
  parameter FRAMES = 60;  // Random ones, in each phase.

  localparam MAX_BYTES = MAX_BEATS * BYTES;
  localparam BUFFER_BEATS = 2 * (MAX_BEATS + 64);  // No fewer than the filter can hold.
  localparam HUGE_BYTES = (BUFFER_BEATS + 8) * BYTES;
  localparam QUEUE = 2 * BUFFER_BEATS + MAX_BEATS;
  localparam PATIENCE = 8 * BUFFER_BEATS;  // Clocks without a beat that count as a hang.
  localparam BEAT_WIDTH = 9 * BYTES + 3;

  reg clk = 1'b0;
  always #1 clk = !clk;

  reg rst = 1'b1;
  reg allow_admin = 1'b0;
  reg [8*BYTES-1:0] s_data;
  reg [BYTES-1:0] s_keep;
  reg s_last, s_user;
  reg s_valid = 1'b0;
  wire s_ready;
  wire [8*BYTES-1:0] m_data;
  wire [BYTES-1:0] m_keep;
  wire m_last, m_user, m_dest, m_valid;
  reg m_ready = 1'b1;

  packet_filter #(
      .BYTES(BYTES),
      .DROP(DROP),
      .MAX_BEATS(MAX_BEATS)
  ) filter (
      .clk(clk),
      .rst(rst),
      .allow_admin(allow_admin),
      .s_axis_tdata(s_data),
      .s_axis_tkeep(s_keep),
      .s_axis_tlast(s_last),
      .s_axis_tuser(s_user),
      .s_axis_tvalid(s_valid),
      .s_axis_tready(s_ready),
      .m_axis_tdata(m_data),
      .m_axis_tkeep(m_keep),
      .m_axis_tlast(m_last),
      .m_axis_tuser(m_user),
      .m_axis_tdest(m_dest),
      .m_axis_tvalid(m_valid),
      .m_axis_tready(m_ready)
  );

  integer seed = 1;
  integer sink_seed = 2;  // Its own, so that the frames do not depend on the filter's timing.
  integer idle_percent = 0;  // How often the source pauses.
  integer stall_percent = 0;  // How often the sink does.
  reg failed = 1'b0;

  function integer below(input integer limit);
    below = $unsigned($random(seed)) % limit;
  endfunction

  task fail(input [8*48-1:0] reason);
    begin
      if (!failed) $display("FAIL: %0s, at time %0d", reason, $time);
      failed = 1'b1;
      $finish;
    end
  endtask

  // ---- The frame that is being sent, and the model of the rules.

  reg [7:0] frame[0:HUGE_BYTES-1];
  integer length;

  task plant(input [79:0] text, input integer size, input integer at);
    integer i;
    for (i = 0; i < size && at + i < length; i = i + 1) frame[at+i] = text[8*(size-1-i)+:8];
  endtask

  function holds(input [79:0] text, input integer size, input integer at, input any_case);
    integer i;
    reg [7:0] seen;
    begin
      holds = at + size <= length;
      for (i = 0; holds && i < size; i = i + 1) begin
        seen = frame[at+i];
        if (any_case && seen >= "A" && seen <= "Z") seen = seen + 8'd32;
        holds = seen == text[8*(size-1-i)+:8];
      end
    end
  endfunction

  function breaks_a_rule(input admin_is_allowed);
    integer at;
    begin
      breaks_a_rule = !admin_is_allowed && holds("GET /admin", 10, 0, 0);
      for (at = 0; at < length; at = at + 1) begin
        if (holds("../", 3, at, 0) || holds("cmd.exe", 7, at, 1)) breaks_a_rule = 1'b1;
      end
    end
  endfunction

  // Random bytes, often with a rule's text, which the frame's end may cut short, or a near miss.
  task draw_frame(input integer size);
    integer i;
    begin
      length = size;
      for (i = 0; i < length; i = i + 1) frame[i] = below(256);
      case (below(8))
        0: plant("GET /admin", 10, 0);
        1: plant("../", 3, below(length + 1));
        2: plant("Cmd.EXE", 7, below(length + 1));
        3: plant("GET /admin", 10, 1);
        4: plant("cmd,exe", 7, below(length + 1));
        default: ;
      endcase
    end
  endtask

  // ---- Source: it also queues the beats that must come out.

  reg [BEAT_WIDTH-1:0] expected[0:QUEUE-1];
  integer queued = 0, checked = 0;
  integer clean_frames = 0, matching_frames = 0, bad_frames = 0, long_frames = 0;

  task send_frame(input bad);
    integer beats, beat, lane;
    reg match, passes, last;
    reg [8*BYTES-1:0] data;
    reg [BYTES-1:0] keep;
    begin
      // A frame that fills its beats may be closed by one that keeps no byte.
      beats = (length + BYTES - 1) / BYTES;
      if (length == 0 || (length % BYTES == 0 && below(8) == 0)) beats = beats + 1;
      match  = !bad && breaks_a_rule(allow_admin);
      passes = beats <= MAX_BEATS && !(DROP && (match || bad));
      if (beats > MAX_BEATS) long_frames = long_frames + 1;
      else if (bad) bad_frames = bad_frames + 1;
      else if (match) matching_frames = matching_frames + 1;
      else clean_frames = clean_frames + 1;

      for (beat = 0; beat < beats; beat = beat + 1) begin
        last = beat == beats - 1;
        for (lane = 0; lane < BYTES; lane = lane + 1) begin
          keep[lane] = beat * BYTES + lane < length;
          data[8*lane+:8] = keep[lane] ? frame[beat*BYTES+lane] : below(256);
        end
        if (passes) begin
          expected[queued%QUEUE] = {match, bad && last, last, keep, data};
          queued = queued + 1;
        end
        while (below(100) < idle_percent) @(posedge clk);
        {s_valid, s_last, s_keep, s_data} <= {1'b1, last, keep, data};
        s_user <= last ? bad : below(2);  // It means nothing before the last beat.
        @(posedge clk);
        while (s_ready !== 1'b1) @(posedge clk);
        s_valid <= 1'b0;
      end
    end
  endtask

  task send_random(input integer size);
    begin
      draw_frame(size);
      send_frame(below(6) == 0);
    end
  endtask

  // ---- Sink.

  wire [BEAT_WIDTH-1:0] m_beat = {m_dest, m_user, m_last, m_keep, m_data};
  reg was_stalled = 1'b0;
  integer quiet = 0, input_waits = 0;

  always @(posedge clk) begin
    if (!rst) begin
      if (m_valid !== 1'b0) begin
        if (checked == queued) fail("a beat came out that should not have");
        if (m_valid !== 1'b1 || m_beat !== expected[checked%QUEUE]) fail("a beat came out wrong");
        if (m_ready) checked = checked + 1;
      end else if (was_stalled) begin
        fail("a beat was withdrawn");
      end
      if (s_valid && !s_ready) begin
        if (stall_percent == 0) fail("the input waited though the output did not");
        input_waits = input_waits + 1;
      end
      quiet = (s_valid && s_ready) || (m_valid && m_ready) ? 0 : quiet + 1;
      if (quiet > PATIENCE) fail("the filter hangs");
    end
    was_stalled <= !rst && m_valid && !m_ready;
    m_ready <= $unsigned($random(sink_seed)) % 100 >= stall_percent;
  end

  // ---- The test.

  task run_phase(input integer idle, input integer stall);
    integer i;
    begin
      idle_percent  = idle;
      stall_percent = stall;
      repeat (16) @(posedge clk);
      // Around the limit, and longer than the whole buffer.
      for (i = -1; i <= 1; i = i + 1) repeat (3) send_random(MAX_BYTES + i);
      send_random(HUGE_BYTES);
      // Frames of one beat, which queue up behind a long one.
      send_random(MAX_BYTES - 1);
      repeat (BUFFER_BEATS) send_random(below(BYTES + 1));
      repeat (FRAMES) send_random(below(MAX_BYTES + 2 * BYTES));
      while (checked != queued) @(posedge clk);
      repeat (BUFFER_BEATS) @(posedge clk);  // For frames that are still being dropped.
    end
  endtask

  initial begin
    @(posedge clk) rst <= 1'b0;
    run_phase(0, 0);
    run_phase(0, 75);

    // A reset with a frame half in must leave no trace of it.
    {s_valid, s_last, s_keep} <= {1'b1, 1'b0, {BYTES{1'b1}}};
    repeat (MAX_BEATS + 2) @(posedge clk);
    {s_valid, rst} <= 2'b01;
    @(posedge clk) rst <= 1'b0;

    allow_admin = 1'b1;
    run_phase(30, 30);

    if (input_waits == 0) fail("the buffer never filled");
    if (!clean_frames || !matching_frames || !bad_frames || !long_frames) begin
      fail("a kind of frame was never sent");
    end
    if (!failed) begin
      $display("PASS: %0d clean, %0d matching, %0d bad and %0d long frames", clean_frames,
               matching_frames, bad_frames, long_frames);
    end
    $finish;
  end

endmodule

`resetall
