  always @* begin
    (* rom_style = "logic", romstyle = "logic" *)
    case (<%word%>)
<%arms%>
      default: <%default%>
    endcase
  end
