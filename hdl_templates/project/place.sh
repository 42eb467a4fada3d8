
# The logic cells of the module alone.
<%pack%> --log pack.log
grep '<%logic_cell%>:' pack.log

# Its clock rate, with a register on each port.
yosys -q -s harness.ys
<%route%> --log route.log
rates=$(grep 'Max frequency' route.log)
printf '%s\n' "$rates" | tail -n 1
