  always @* begin
    (* rom_style = "logic" *)
    case (<%word%>)
<%arms%>
      default: <%default%>
    endcase
  end
