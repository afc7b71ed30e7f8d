"""Steps through branches, loops and exceptions."""

from ..builder import CELLS, Kind, Step


def branch(s: Step) -> None:
    s.result("$w")
    s.emit(f"if ({s.condition()}) {{")
    s.emit(f"$r = {s.through(s.type, *s.slip(('$v', '$w'), ('$w', '$v')))};", "} else {",
           s.slip("$r = $v;", "$T $r = $v;"), "}")


def switch(s: Step) -> None:
    stop = s.slip(" break;", "")
    s.result("$w")
    s.emit("switch (n) {", "case 0:", f"case 2: $r = $v;{stop}", "case 1: $r = $w; break;",
           f"default: $r = {s.slip('$v', '$w')};", "}")


def loop(s: Step) -> None:
    s.result(s.slip("$v", "$w"))
    s.emit(f"for (int $i = 0; $i < {s.pick('2', '3', 'n', 'n + 1')}; $i++) {{")
    s.emit(f"$r = {s.through(s.type, '$r', s.slip('$w', '$v'))};", "}")


def shift_register(s: Step) -> None:
    """Each pass moves the value one place on."""
    s.emit("$T $first = $v, $second = $w, $third = $w;",
           f"for (int i = 0; i < {s.slip(s.pick('2', 'n'), '1', '3', 'n + 3', 'n / 2')}; i++) {{",
           "$third = $second; $second = $first; $first = $w;", "}")
    s.result("$third")


def search(s: Step) -> None:
    at = s.subscript()
    s.emit(f"$T $cells[{CELLS}];", f"for (int i = 0; i < {CELLS}; i++) $cells[i] = i == {at} ? $v : $w;")
    s.result("$w")
    s.emit(f"for (int i = 0; i {s.slip('<=', '<')} {at}; i++) $r = $cells[i];")


def throw_value(s: Step) -> None:
    s.declare(f"struct $Fault {{ {s.members('$T other;')} }};", "struct $Detailed : $Fault { $T kept; };",
              "static void $raise(const $T &kept, const $T &other) {",
              "$Detailed fault{};", "fault.kept = kept; fault.other = other;",
              f"throw {s.slip('fault', 'static_cast<$Fault &>(fault)')};", "}")
    s.result("$w")
    s.emit("try {", s.pick("", f"if ({s.condition()})"), "$raise($v, $w);", "} catch (const $Detailed &fault) {",
           "$r = fault.kept;", "} catch (const $Fault &fault) {", "$r = fault.other;", "}")


def throw_past(s: Step) -> None:
    """An exception skips a store."""
    before, skipped = s.slip(("$v", "$w"), ("$w", "$v"))
    s.result(skipped)
    s.emit("try {", f"$r = {before};", f"if ({s.pick('n >= 0', 'true')}) throw n;", f"$r = {skipped};",
           f"}} catch ({s.pick('int', '...')}) {{", "}")


KINDS = [Kind(branch), Kind(switch, 0.5), Kind(loop, 1.5), Kind(shift_register), Kind(search),
         Kind(throw_value, 0.7), Kind(throw_past, 0.5)]
