  always @(posedge clk<%#has_reset%><%reset_edge%><%/has_reset%>) begin
<%#has_reset%>
    if (<%in_reset%>) begin
<%initial_values%>
    end else <%#enable%>if (<%enable%>) <%/enable%>begin
<%/has_reset%>
<%^has_reset%>
    if (<%enable%>) begin
<%/has_reset%>
<%#clear%>
      if (<%clear%>) begin
<%initial_values%>
      end else begin
<%/clear%>
<%next_values%>
<%#clear%>
      end
<%/clear%>
    end
  end
