  (* rom_style = "block", romstyle = "M9K" *) reg <%word_range%> <%table%>[0:<%last_address%>];

  always @(posedge clk) begin
    if (<%enable%>) begin
      <%word%> <= <%table%>[<%address%>];
    end
  end

  // The contents come in short blocks, which Yosys reads ten times faster than one long one.
<%contents%>
