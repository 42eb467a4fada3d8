"""Puts many faults into one generated circuit, each switched on by its own number.

It leaves mutants.v for simulation and mutants.blif for proof, both from the same netlist.
"""
import random
import re
from dataclasses import dataclass
from pathlib import Path

from tools import ToolError, yosys

CHOICE_BITS = 10
# In a design with a table, one mutant in so many flips a bit of its contents.
TABLE_SHARE = 3

CHOOSER = f"""
module chooser (output reg [{CHOICE_BITS - 1}:0] choice);
  integer file;
  initial begin
    file = $fopen(`CHOICE_FILE, "r");
    if ($fscanf(file, "%d", choice) != 1) $stop;
  end
endmodule
"""
CHOOSER_PORTS = f"(* blackbox *) module chooser (output [{CHOICE_BITS - 1}:0] choice); endmodule\n"
# There is no model of a faulty clock, these ports of a memory are unused, and the miter finds a
# lexer's counter by its name, which a fault on its output would take away.
UNWANTED = re.compile(
    r"-port CLK |-cell \$memrd\S* -port (EN|ARST|SRST) |-port Q .*-wire length_q ")
TABLE = re.compile(r'rom_style = "block".*? \*\) reg \[(\d+):0\] (\w+)\[0:(\d+)\];')


@dataclass(frozen=True)
class Mutant:
    number: int
    description: str


def flip_table_bits(verilog: str, count: int, chance: random.Random) -> tuple[str, list[str]]:
    """Sends the first table's words through a module that spoils one of them."""
    table = TABLE.search(verilog)
    if table is None:
        return verilog, []
    top, name, last = int(table[1]), table[2], int(table[3])
    read = re.search(rf"<= ({name}\[(.*?)\]);", verilog, re.DOTALL)
    if read is None:
        raise ToolError(f"nothing reads the table {name}")
    places = [(address, bit) for address in range(last + 1) for bit in range(top + 1)]
    flips = chance.sample(places, min(count // TABLE_SHARE, len(places)))
    terms = "".join(f" ^ ((choice == {number} && address == {address}) << {bit})"
                    for number, (address, bit) in enumerate(flips, 1))
    verilog = verilog.replace(read[0], "<= spoiled_word;").replace(
        table[0], f"{table[0]} wire [{top}:0] spoiled_word; "
        f"spoiler spoiler (choice, {read[2]}, {read[1]}, spoiled_word);")
    verilog += (f"module spoiler (input [{CHOICE_BITS - 1}:0] choice, "
                f"input [{last.bit_length() - 1}:0] address, input [{top}:0] word, "
                f"output [{top}:0] spoiled);\n  assign spoiled = word{terms};\nendmodule\n")
    return verilog, [f"bit {bit} of {name}[{address}] is flipped" for address, bit in flips]


def draw_mutations(count: int, chance: random.Random, folder: Path) -> list[str]:
    yosys(["read_verilog design.v", "hierarchy -top dut", "proc", "memory_collect", "memory_unpack",
           "opt", "wreduce", "setundef -zero", "opt_clean", "write_rtlil design.il",
           f"mutate -list {4 * count} -seed {chance.randrange(1, 2**31)} -o mutations.ys "
           "dut/t:$* dut/t:$meminit* %d"], folder)
    lines = sorted({line for line in (folder / "mutations.ys").read_text().splitlines()
                    if not UNWANTED.search(line)})
    return chance.sample(lines, min(count, len(lines)))


def describe(mutation: str, verilog: str) -> str:
    text = re.sub(r"mutate |-module dut | -src \S+", "", mutation)
    lines = [int(line) for line in re.findall(r"-src \S*?design\.v:(\d+)", mutation)]
    if not lines or lines[0] == 0:
        return text
    return f"{text}, at `{verilog.splitlines()[lines[0] - 1].strip()}`"


def make_mutants(verilog: str, count: int, chance: random.Random, folder: Path) -> list[Mutant]:
    """`verilog` holds the module `dut`. A design with too few places for faults gets fewer."""
    verilog = verilog.replace(
        "\n);\n", f"\n); (* keep *) wire [{CHOICE_BITS - 1}:0] choice; "
        "(* keep *) chooser chooser (choice);\n", 1)
    verilog, flips = flip_table_bits(verilog, count, chance)
    (folder / "design.v").write_text(verilog + CHOOSER_PORTS)
    mutations = draw_mutations(count - len(flips), chance, folder)
    yosys(["read_rtlil design.il",
           *(f"{mutation} -ctrl choice {CHOICE_BITS} {number}"
             for number, mutation in enumerate(mutations, len(flips) + 1)),
           "flatten", "hierarchy -top dut", "opt_clean",
           # Simulation and proof would read a `case` with two true items in different ways.
           "pmuxtree", "write_verilog -noattr netlist.v",
           "delete t:chooser", "expose -input w:choice", "memory_collect", "memory_map",
           "async2sync", "dffunmap", "techmap", "setundef -undriven -zero", "aigmap", "opt_clean",
           "write_blif -noalias mutants.blif"], folder)
    (folder / "mutants.v").write_text((folder / "netlist.v").read_text() + CHOOSER)
    descriptions = flips + [describe(mutation, verilog) for mutation in mutations]
    return [Mutant(number, text) for number, text in enumerate(descriptions, 1)]
