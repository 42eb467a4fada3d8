  reg <%word_range%> <%table%>[0:<%last_address%>];

  always @(posedge clk) begin
    if (<%write_enable%>) begin
      <%table%>[<%write_address%>] <= <%write_data%>;
    end
    if (<%read_enable%>) begin
      <%word%> <= <%table%>[<%read_address%>];
    end
  end
