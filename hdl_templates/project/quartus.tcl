# Compiles design.v with every port but the clock on a virtual pin. The reports are left in the
# folder quartus-output.
#
#   quartus_sh -t quartus.tcl [FAMILY DEVICE]
load_package flow

set top {<%module%>}
set virtual_pins {
<%ports%>}
set family {Cyclone V}
set device 5CEBA4F23C7
if {[llength $quartus(args)] == 2} {
  set family [lindex $quartus(args) 0]
  set device [lindex $quartus(args) 1]
} elseif {[llength $quartus(args)] != 0} {
  error "give both a family and a device, or neither"
}

cd [file dirname [file normalize [info script]]]

project_new -overwrite quartus
set_global_assignment -name FAMILY $family
set_global_assignment -name DEVICE $device
set_global_assignment -name TOP_LEVEL_ENTITY $top
set_global_assignment -name VERILOG_FILE design.v
set_global_assignment -name SDC_FILE clock.sdc
set_global_assignment -name PROJECT_OUTPUT_DIRECTORY quartus-output
foreach port $virtual_pins {
  set_instance_assignment -name VIRTUAL_PIN ON -to $port
}
export_assignments

execute_flow -compile
project_close
