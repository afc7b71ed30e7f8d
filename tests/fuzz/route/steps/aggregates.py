"""Steps through structs, arrays, bit-fields and unions."""

from ..builder import CELLS, Kind, Step, integer, number, trivial


def fill(s: Step, kept: str, other: str) -> None:
    """Defines `$x` and its mirror image `$y`."""
    s.emit("$S $x{}, $y{};", f"$x.{kept} = $v; $x.{other} = $w;", f"$y.{other} = $v; $y.{kept} = $w;")


def struct(s: Step) -> None:
    s.declare(f"struct $S {{ {s.members('$T kept;', '$T other;')} }};")
    fill(s, "kept", "other")
    s.emit(f"$S $z = {s.wrapped()};")
    overwrite, field = s.slip((s.pick("", "$z.other = $w;"), "kept"), ("", "other"), ("$z.kept = $z.other;", "kept"))
    s.emit(overwrite)
    s.result(f"$z.{field}")


def nested_struct(s: Step) -> None:
    s.declare(f"struct $Inner {{ {s.members('$T kept;', '$T cells[2];')} }};",
              f"struct $S {{ {s.members('$Inner rows[2];')} }};")
    row, cell = s.pick("0", "1", "a"), s.pick("0", "1", "b")
    kept = s.pick(f"rows[{row}].kept", f"rows[{row}].cells[{cell}]")
    other = s.pick(kept.replace("rows[", "rows[1 - "), f"rows[{row}].cells[1 - {cell}]")
    fill(s, kept, other)
    s.result(f"{s.wrapped()}.{s.slip(kept, other)}")


def packed_struct(s: Step) -> None:
    s.declare(f"struct __attribute__((packed)) $S {{ char tag; {s.members('$T kept;', '$T other;')} }};")
    fill(s, "kept", "other")
    s.result(f"{s.wrapped()}.{s.slip('kept', 'other')}")


def array(s: Step) -> None:
    at = s.subscript()
    s.emit(f"$T $cells[{CELLS}] = {{{', '.join(['$w'] * CELLS)}}};", f"$cells[{at}] = $v;")
    overwrite, read = s.slip((s.pick("", f"$cells[{s.beside(at)}] = $w;"), at),
                             ("", s.beside(at)), (f"$cells[{at}] = $w;", at), ("", s.subscript()))
    s.emit(overwrite)
    s.result(s.pick(f"$cells[{read}]", f"*($cells + ({read}))"))


def matrix(s: Step) -> None:
    row, column = s.pick("0", "1", "a", "n % 2"), s.pick("0", "1", "b", "n / 2")
    s.emit("$T $grid[2][2] = {{$w, $w}, {$w, $w}};", f"$grid[{row}][{column}] = $v;")
    s.result(s.slip(f"$grid[{row}][{column}]", f"$grid[1 - {row}][{column}]", f"$grid[{row}][1 - {column}]"))


def bit_field(s: Step) -> None:
    fields = [f"$T {name} : {s.pick(6, 7, 8, 11, 15)};" for name in ("kept", "other")]
    s.declare(f"struct $S {{ {s.members(*fields, 'unsigned flag : 1;', 'unsigned mode : 3;')} }};")
    fill(s, "kept", "other")
    s.emit(s.pick("", "$x.flag = a;", "$x.mode = n;", "$x.mode = 7;"))
    s.result(f"{s.wrapped()}.{s.slip('kept', 'other')}")


def union(s: Step) -> None:
    s.declare(f"struct $Both {{ {s.members('$T kept;', '$T other;')} }};",
              f"union $S {{ {s.members('$T alone;', '$Both both;')} }};")
    s.emit("$S $x, $y;")
    if s.chance(2):
        s.emit(s.pick("", "$x.alone = $w;"), "$x.both = $Both{}; $x.both.kept = $v; $x.both.other = $w;",
               "$y.both = $Both{}; $y.both.kept = $w; $y.both.other = $v;")
        s.result(f"{s.wrapped()}.both.{s.slip('kept', 'other')}")
        return
    first, last = s.slip(("$w", "$v"), ("$v", "$w"))
    s.emit(f"$x.both = $Both{{}}; $x.both.other = {first};", f"$x.alone = {last};", f"$y.alone = {first};")
    s.result(f"{s.wrapped()}.alone")


def tagged_union(s: Step) -> None:
    s.declare(f"struct $Boxed {{ {s.members('$T kept;', '$T other;')} }};",
              "struct $S { bool is_boxed; union { $T alone; $Boxed boxed; }; };")
    s.emit("$S $x{}, $y{};", f"$x.is_boxed = {s.pick('true', s.condition())};",
           "if ($x.is_boxed) {", "$x.boxed = $Boxed{}; $x.boxed.kept = $v; $x.boxed.other = $w;", "} else {",
           f"$x.alone = {s.slip('$v', '$w')};", "}", "$y.alone = $w;")
    end = s.wrapped()
    s.result(f"{end}.is_boxed ? {end}.boxed.{s.slip('kept', 'other')} : {end}.alone")


KINDS = [Kind(struct, 4), Kind(nested_struct, 2), Kind(packed_struct, 0.5, number), Kind(array, 2), Kind(matrix),
         Kind(bit_field, 3, integer), Kind(union, 2, trivial), Kind(tagged_union, 1, trivial)]
