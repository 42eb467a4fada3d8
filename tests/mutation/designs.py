"""The circuits that are mutated. They are small, so that a prover can settle their survivors."""
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Design:
    group: str
    source: str
    options: str
    # Text that the Verilog must hold, where the options alone do not ensure a feature.
    feature: str = ""

    @property
    def name(self) -> str:
        return f"{Path(self.source).name} {self.options}"

    @property
    def arguments(self) -> list[str]:
        return [str(HERE / "sources" / self.source), *self.options.split()]

    @property
    def is_lexer(self) -> bool:
        return self.source.endswith(".l")


PROTOCOL = "../../../examples/bus-protocol.nfa"

DESIGNS = (
    Design("binary", "pair.regex", "--encoding=binary"),
    Design("binary", "assertions.regex", "--encoding=binary --report=frame --register-ready"),
    Design("gray", "words.regex", "--encoding=gray --mode=full --report=frame --bytes=2"),
    Design("gray", "assertions.regex", "--encoding=gray --reset=async --reset-active=low"),
    Design("onehot", "request.regex", "--encoding=onehot --report=frame"),
    Design("onehot", "words.regex", "--encoding=onehot --mode=full --bytes=4"),
    Design("rom", "request.regex", "--encoding=rom --report=frame"),
    Design("rom", "pair.regex", "--encoding=rom --bytes=2 --register-ready"),
    Design("subset", "repeats.regex", "--encoding=subset", "_count_q"),
    Design("subset", "assertions.regex", "--encoding=subset --bytes=4"),
    Design("subset", "request.regex", "--encoding=subset --bytes=8 --report=frame --reset=async"),
    Design("divided set", "divided.regex", "--encoding=binary --max-states=20", "2 machines"),
    Design("divided set", "divided.regex", "--encoding=onehot --max-states=20 --report=frame",
           "2 machines"),
    Design("plain", PROTOCOL, "--interface=plain --encoding=binary"),
    Design("plain", "pair.regex", "--interface=plain --encoding=onehot --reset=async"),
    Design("lexer", "plain.l", "--encoding=onehot --drop=SPACE"),
    Design("lexer", "numbers.l", "--encoding=gray --register-ready"),
    Design("lexer", "strings.l", "--encoding=binary --backup=4 --drop=SPACE", "too_far_q"),
    Design("lexer", "conditions.l", "--encoding=rom --backup=3 --reset=async", "too_far_q"),
    Design("stream: sidebands", "assertions.regex", "--bytes=2 --user-width=3 --id-width=2"),
    Design("stream: sidebands", "numbers.l", "--backup=3 --user-width=2 --dest-width=1"),
    Design("stream: pack", "pair.regex", "--bytes=4 --pack --user-width=1"),
    Design("stream: registered", "pair.regex", "--report=frame --register-output --dest-width=2"),
    Design("stream: events", "words.regex", "--report=ends --bytes=2 --max-reports=3"),
    Design("stream: events", "request.regex", "--report=matched --user-width=1"),
)
