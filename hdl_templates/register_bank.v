{{=<% %>=}}
  always @(posedge clk) begin
<%#reset%>
    if (<%reset%>) begin
<%initial_values%>
    end else <%#enable%>if (<%enable%>) <%/enable%>begin
<%/reset%>
<%^reset%>
    if (<%enable%>) begin
<%/reset%>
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
