# Synthesizes, places and routes design.v out of context, that is, with no pins or pad buffers.
#
#   vivado -mode batch -source vivado.tcl [-tclargs PART]
set top {<%module%>}
set part xc7a35tcpg236-1
if {[info exists argv] && [llength $argv] > 0} {
  set part [lindex $argv 0]
}

# Vivado reads a file argument as a list, so names stay relative and free of spaces.
cd [file dirname [file normalize [info script]]]

read_verilog design.v
read_xdc -mode out_of_context clock.xdc
synth_design -top $top -part $part -mode out_of_context
opt_design
place_design
route_design

report_utilization -file vivado-area.txt
report_timing_summary -file vivado-timing.txt
write_checkpoint -force vivado-routed.dcp

set slack [get_property SLACK [get_timing_paths -setup -max_paths 1]]
if {$slack ne "" && $slack < 0} {
  error "timing is missed by [expr {-$slack}] ns; see vivado-timing.txt"
}
