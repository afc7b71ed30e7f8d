"""Steps that copy structs and bytes, in whole or in part."""

from ..builder import Kind, Step, integer, number, trivial

HEADERS = ("cstddef", "cstdint", "cstring")


def two_structs(s: Step) -> None:
    """Defines `$from`, which has the value in `kept`, and `$to`, which has the decoy there."""
    s.declare(f"struct $S {{ {s.members('$T head;')} $T kept; {s.members('$T tail;', prefix='gap')} }};")
    s.emit("$S $from{}, $to{};", "$from.head = $from.tail = $to.head = $to.kept = $to.tail = $w;", "$from.kept = $v;")


def struct_copy(s: Step) -> None:
    two_structs(s)
    s.emit(s.slip(s.pick("$to = $from;", "$to = $from; $from.kept = $w;", "$S $t = $to; $to = $from; $from = $t;"),
                  "$from = $to;", "$to = $from; $to.kept = $to.tail;", "$S $t = $to; $t = $from;"))
    s.result("$to.kept")


def copy_bytes(s: Step) -> None:
    two_structs(s)
    start, end = "offsetof($S, kept)", "offsetof($S, tail)"
    first, last = s.slip((s.pick("0", start), s.pick(end, "sizeof($S)")), ("0", start), (end, "sizeof($S)"))
    s.emit(f"std::{s.pick('memcpy', 'memmove')}((char *)&$to + {first}, (const char *)&$from + {first}, "
           f"{last} - {first});")
    s.result("$to.kept")


def byte_buffer(s: Step) -> None:
    skip = s.pick(0, 1, 4, 8)
    s.emit(f"unsigned char $bytes[{skip} + 2 * sizeof($T)];",
           f"std::memcpy($bytes + {skip}, &$v, sizeof($T));",
           f"std::memcpy($bytes + {skip} + sizeof($T), &$w, sizeof($T));",
           "$T $r;", f"std::memcpy(&$r, $bytes + {skip}{s.slip('', ' + sizeof($T)')}, sizeof $r);")


def overlapping_move(s: Step) -> None:
    s.emit("$T $cells[4] = {$w, $v, $w, $w};")
    if s.chance(2):
        s.emit(f"std::memmove($cells + 1, $cells, {s.slip(s.pick(2, 3), 1)} * sizeof($T));")
        s.result("$cells[2]")
    else:
        s.emit("std::memmove($cells, $cells + 1, 3 * sizeof($T));")
        s.result(f"$cells[{s.slip(0, 1)}]")


def clear_bytes(s: Step) -> None:
    s.emit("$T $cells[3] = {$w, $v, $w};",
           "std::memset(%s, 0, %d * sizeof($T));" % s.slip(s.pick(("$cells", 1), ("$cells + 2", 1)),
                                                           ("$cells", 2), ("$cells + 1", 1)))
    s.result("$cells[1]")


def pun_as_word(s: Step) -> None:
    """The bytes of a number travel as an unsigned integer."""
    s.declare("using $S = std::uint64_t;")
    s.emit("$S $x = 0, $y = 0;", "std::memcpy(&$x, &$v, sizeof($T));", "std::memcpy(&$y, &$w, sizeof($T));")
    s.emit(f"$S $words[2] = {{{s.wrapped()}, $y}};", "$T $r;", f"std::memcpy(&$r, &$words[{s.slip(0, 1)}], sizeof $r);")


def pun_as_struct(s: Step) -> None:
    """One struct is read as another of the same layout."""
    lead = " ".join(s.padding())
    s.declare(f"struct $From {{ {lead} $T first, second; }};", f"struct $To {{ {lead} $T cells[2]; }};")
    s.emit("$From $from{};", "$from.first = $w; $from.second = $v;", "$To $to;",
           "std::memcpy(&$to, &$from, sizeof $to);")
    s.result(f"$to.cells[{s.slip(1, 0)}]")


def pun_as_halves(s: Step) -> None:
    """Two integers share a word, which arithmetic takes apart or puts together."""
    if s.chance(2):
        s.emit("std::int32_t $halves[2] = {std::int32_t($v), std::int32_t($w)};", "std::uint64_t $word;",
               "std::memcpy(&$word, $halves, sizeof $word);")
        s.result(f"$T(std::int32_t({s.slip('$word', '$word >> 32')}))")
    else:
        s.emit("std::uint64_t $word = std::uint64_t(std::uint32_t($v)) << 32 | std::uint32_t($w);",
               "std::int32_t $halves[2];", "std::memcpy($halves, &$word, sizeof $word);")
        s.result(f"$T($halves[{s.slip(1, 0)}])")


def part_of_integer(s: Step) -> None:
    """Some bytes of an integer are copied, which may be enough to tell it by."""
    s.result("0")
    s.emit(s.slip(f"std::memcpy(&$r, &$v, {s.pick('1', '2', 'sizeof $r')});",
                  "std::memcpy((char *)&$r + 1, (const char *)&$v + 1, sizeof $r - 1);",
                  "std::memcpy(&$r, &$v, 1); std::memcpy(&$r, &$w, 2);"))


KINDS = [Kind(struct_copy, 2), Kind(copy_bytes, 3, trivial, HEADERS), Kind(byte_buffer, 1, trivial, HEADERS),
         Kind(overlapping_move, 1, trivial, HEADERS), Kind(clear_bytes, 0.7, number, HEADERS),
         Kind(pun_as_word, 1, number, HEADERS), Kind(pun_as_struct, 1, trivial, HEADERS),
         Kind(pun_as_halves, 1, integer, HEADERS), Kind(part_of_integer, 1, integer, HEADERS)]
