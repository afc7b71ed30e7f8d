"""Steps through references, pointers, and pointers in disguise."""

from ..builder import Kind, Step, Type


def reference(s: Step) -> None:
    s.declare(f"static void $assign($T {s.slip('&', '')}target, const $T &source) {{ target = source; }}",
              "static $T &$same($T &it) { return it; }")
    s.result("$w")
    s.emit("$T &$alias = $same($r);", "$assign($alias, $v);")


def pointer(s: Step) -> None:
    """An address travels, and the value is stored only afterwards."""
    s.declare("using $S = $T *;")
    s.emit("$T $kept = $w, $other = $w;", "$S $x = &$kept, $y = &$other;")
    end = s.through(Type(s.expand("$S")), "$x", "$y")
    s.emit(f"*{end} = $v;")
    s.result(s.slip("$kept", "$other"))


def chosen_pointer(s: Step) -> None:
    choice = s.condition()
    s.emit("$T $left = $w, $right = $w;", f"$T *$p = {choice} ? &$left : &$right;", "*$p = $v;")
    s.result(s.slip(s.pick("*$p", f"{choice} ? $left : $right", "$left"),
                    f"{choice} ? $right : $left", "*($p == &$left ? &$right : &$left)"))


def pointer_to_pointer(s: Step) -> None:
    s.emit("const $T *$p = &$w, *$q = &$w;", f"const $T **$handle = &{s.slip('$p', '$q')};",
           s.pick("*$handle = &$v;", f"if ({s.condition()}) *$handle = &$v;"))
    s.result("*$p")


def void_pointer(s: Step) -> None:
    s.declare(f"struct $State {{ {s.members('$T kept;', '$T other;')} }};", "using $S = void *;",
              f"static $T $open(void *state) {{ return static_cast<$State *>(state)->{s.slip('kept', 'other')}; }}")
    s.emit("$State $first{}, $second{};", "$first.kept = $second.other = $v;", "$first.other = $second.kept = $w;",
           "$S $x = &$first, $y = &$second;")
    s.result(f"$open({s.through(Type(s.expand('$S')), '$x', '$y')})")


def tagged_word(s: Step) -> None:
    s.declare("struct alignas(8) $Box { $T kept, other; };", "using $S = std::uintptr_t;")
    tag = s.pick(1, 2, 3)
    s.emit("$Box $first{$v, $w}, $second{$w, $v};",
           f"$S $x = reinterpret_cast<$S>(&$first) {s.pick('|', '+')} {tag};",
           f"$S $y = reinterpret_cast<$S>(&$second) | {tag};")
    word = s.through(Type(s.expand("$S")), "$x", "$y")
    address = s.pick(f"{word} & ~$S(3)", f"{word} - {tag}", f"{word} ^ {tag}")
    s.emit(f"$Box *$p = reinterpret_cast<$Box *>({address});")
    s.result(f"({word} & 3) == {s.slip(tag, tag ^ 1)} ? $p->kept : $p->other")


def member_pointer(s: Step) -> None:
    s.declare(f"struct $Both {{ {s.members('$T kept;', '$T other;')} }};", "using $S = $T $Both::*;")
    s.emit("$Both $both{};", "$both.kept = $v; $both.other = $w;",
           "$S $x = &$Both::%s, $y = &$Both::%s;" % s.slip(("kept", "other"), ("other", "kept")))
    s.result(f"$both.*{s.through(Type(s.expand('$S')), '$x', '$y')}")


def step_back(s: Step) -> None:
    s.emit("$T $cells[3] = {$w, $v, $w};", "const $T *$end = $cells + 3;")
    s.result(s.pick("$end[-%d]", "*($end - %d)") % s.slip(2, 1, 3))


KINDS = [Kind(reference, 1.5), Kind(pointer, 2), Kind(chosen_pointer, 2), Kind(pointer_to_pointer),
         Kind(void_pointer, 1.5), Kind(tagged_word, 1.5, headers=("cstdint",)), Kind(member_pointer, 0.5),
         Kind(step_back, 0.5)]
