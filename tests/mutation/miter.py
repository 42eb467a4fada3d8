"""Joins two copies of mutants.blif and a miter into one netlist for the prover."""
import re
from pathlib import Path

from designs import HERE, Design
from mutate import CHOICE_BITS
from tools import ToolError, yosys

LENGTH = [f"length_q[{bit}]" for bit in range(32)]

Lines = list[list[str]]


def read_blif(file: Path) -> Lines:
    return [line.split() for line in file.read_text().splitlines()
            if line.strip() and not line.startswith("#")]


def wire(source: str, target: str) -> Lines:
    return [[".names", source, target], ["1", "1"]]


def port_bits(netlist: Lines, port: str) -> list[str]:
    return [net for line in netlist if line[0] in (".inputs", ".outputs") for net in line[1:]
            if net.split("[")[0] == port]


def merge_sidebands(netlist: Lines) -> Lines:
    """Makes tuser, tid and tdest further bits of tdata, in that order."""
    names: dict[str, str] = {}
    for side in "sm":
        nets = [net for port in ("data", "user", "id", "dest")
                for net in port_bits(netlist, f"{side}_axis_t{port}")]
        names |= {net: f"{side}_axis_tdata[{bit}]" for bit, net in enumerate(nets)}
    return [[names.get(word, word) for word in line] for line in netlist]


def stream_macros(design: Design, netlist: Lines) -> dict[str, int]:
    """What the options change in the rules of the stream."""
    def has(*flags: str) -> bool:
        return any(flag in design.arguments for flag in flags)

    user, *others = (len(port_bits(netlist, f"s_axis_t{port}")) for port in ("user", "id", "dest"))
    is_serial = has("--report=ends", "--report=matched")
    is_bare = not (is_serial or user or any(others) or has("--pack", "--register-output"))
    frees_user = has("--pack") and not has("--report=frame", "--report=matched")
    return {
        "FRAME_BITS": sum(others),
        "FREE_BITS": user if frees_user else 0,
        "PACKS": has("--pack"),
        "IS_SERIAL": is_serial,
        "RECOVERY": 2 if is_bare else 8,
    }


def cut_registers(netlist: Lines, first: list[str]) -> tuple[Lines, list[str]]:
    """The logic between `bits_now` and `bits_next`, and their bits' names, `first` the lowest."""
    inputs = {line[2]: line[1] for line in netlist if line[0] == ".latch"}
    if not inputs.keys() >= set(first):
        raise ToolError(f"the design has no register {first[0]}")
    logic = [line for line in netlist if line[0] == ".names" or line[0][0] != "."]
    names = first + sorted(inputs.keys() - set(first))
    for bit, register in enumerate(names):
        logic += wire(f"bits_now[{bit}]", register) + wire(inputs[register], f"bits_next[{bit}]")
    return logic, names


def instantiate(logic: Lines, connections: list[str], prefix: str) -> Lines:
    outer = dict(connection.split("=", 1) for connection in connections)
    return [[".names", *(outer.get(net, prefix + net) for net in line[1:])]
            if line[0] == ".names" else line for line in logic]


def build_miter(design: Design, folder: Path) -> tuple[Lines, list[str]]:
    """The netlist, and the register that each bit of `shared` and `strays` belongs to."""
    netlist = read_blif(folder / "mutants.blif")
    rules = stream_macros(design, netlist)
    netlist = merge_sidebands(netlist)
    ports = [re.sub(r"\[\d+\]", "", port) for line in netlist
             if line[0] in (".inputs", ".outputs") for port in line[1:]]
    logic, bits = cut_registers(netlist, LENGTH if design.is_lexer else [])
    macros = rules | {
        "CHOICE_BITS": CHOICE_BITS,
        "STATE_BITS": len(bits),
        "LANES": ports.count("s_axis_tkeep"),
        "INPUT_BITS": ports.count("s_axis_tdata"),
        "SYMBOL_BITS": ports.count("symbol"),
        "OUTPUT_BITS": ports.count("m_axis_tdata") + ports.count("match"),
        "IS_LEXER": design.is_lexer,
        "IS_ASYNC": "--reset=async" in design.arguments,
        "FULL_RATE": "rewind_q" not in (folder / "design.v").read_text(),
    }
    skeleton = HERE / ("plain_miter.v" if "match" in ports else "stream_miter.v")
    defines = "".join(f"`define {name} {value:d}\n" for name, value in macros.items())
    (folder / "miter.v").write_text(defines + skeleton.read_text()
                                    + (HERE / "registers.v").read_text())
    yosys(["read_verilog -sv miter.v", "hierarchy -top miter", "proc", "flatten", "opt_expr",
           "opt_clean", "techmap", "opt_expr", "aigmap", "opt_clean -purge",
           "write_blif -noalias miter.blif"], folder)
    joined: Lines = []
    for number, line in enumerate(read_blif(folder / "miter.blif")):
        joined += instantiate(logic, line[2:], f"{number}.") if line[0] == ".subckt" else [line]
    return joined, [name.split("[")[0] for name in bits]
