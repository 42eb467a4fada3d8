  // ---- Checks of the input, for simulation only ----
  // Quartus defines the second macro, and other tools that build hardware the first.

`ifndef SYNTHESIS
`ifndef ALTERA_RESERVED_QIS
  always @(posedge clk<%reset_edge%>) begin
    if (<%in_reset%>) begin
      // What is offered in a reset is dropped.
    end else if (s_axis_tvalid && s_axis_tready) begin
<%#checks%>
<%test%>
        $display("ERROR: %m at %0t: <%message%>", $time);
      end
<%/checks%>
    end
  end
`endif
`endif
