// Connects the testbench's pins straight to a design's AXI4-Stream ports.

#define SIDEBAND(name, bits, counts_only_on_last) \
  {bytes_of(design->s_axis_t##name), bytes_of(design->m_axis_t##name), bits, counts_only_on_last},

Pins connect() {
  return {&design->clk,
          &reset_pin,
          bytes_of(design->s_axis_tdata),
          bytes_of(design->s_axis_tkeep),
          &design->s_axis_tlast,
          &design->s_axis_tvalid,
          &design->s_axis_tready,
          bytes_of(design->m_axis_tdata),
          &design->m_axis_tlast,
          &design->m_axis_tvalid,
          &design->m_axis_tready,
          {SIDEBANDS}};
}

void follow_pins() {
  drive_reset(reset_pin != 0);
  evaluate();
}
