# <%mhz%> MHz. Paths from and to the ports are not timed until you give them delays.
create_clock -name clk -period <%period%> [get_ports clk]
derive_clock_uncertainty
