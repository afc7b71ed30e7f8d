"""Steps through calls, direct and indirect."""

from ..builder import Kind, Step, Type

SIGNATURE = "($T first, $T second, $PUBLIC)"


def by_value(s: Step) -> None:
    """Small structs are passed and returned in registers of other types, and large ones in memory."""
    beside = s.pick("int", "float", "char", "short", "double", "long", "$T", "$T")
    fields = s.pick("$T kept; %s other;", "%s other; $T kept;", "char tag; $T kept; %s other;",
                    "float f, g; $T kept; %s other;", "long words[2]; %s other; $T kept;") % beside
    s.declare(f"struct $S {{ {fields} }};",
              "static $S $pack($T value) { $S made{}; made.kept = value; return made; }",
              f"static $S $pass($S first, $S second) {{ return {s.slip('first', 'second')}; }}",
              "static $T $unpack($S packed) { return packed.kept; }")
    s.emit("$S $x = $pack($v), $y = $pack($w);", "$x.other = $w;" * (beside == "$T"))
    s.result(f"$unpack($pass({s.wrapped()}, $y))")


def function(s: Step) -> None:
    body = s.body("first", "second")
    s.declare(f"static $T $call({s.pick('$T ', 'const $T &')}first, const $T &second, $PUBLIC) {{", *body, "}")
    s.result(f"$call({s.slip('$v, $w', '$w, $v')}, $public)")


def function_pointer(s: Step) -> None:
    body = s.body("first", "second")
    s.declare(f"static $T $keep{SIGNATURE} {{", *body, "}", f"static $T $drop{SIGNATURE} {{ return second; }}",
              f"using $S = $T (*){SIGNATURE};")
    right, wrong = s.slip(("$keep", "$drop"), ("$drop", "$keep"))
    if s.chance(2):
        s.emit(f"$S $x = {right}, $y = {wrong};")
        s.result(f"{s.through(Type(s.expand('$S')), '$x', '$y')}($v, $w, $public)")
    else:
        s.declare(f"static const $S $table[2] = {{{wrong}, {right}}};")
        s.result(s.pick("$table[1]($v, $w, $public)", "$table[a](a ? $v : $w, a ? $w : $v, $public)"))


def closure(s: Step) -> None:
    """A capture by value misses a later store, and one by reference sees it."""
    by_reference = s.chance(2)
    before, after = ("$w", "$v") if by_reference != s.slips else ("$v", "$w")
    body = s.body("$cell", "$decoy")
    s.emit(f"$T $cell = {before}, $decoy = $w;",
           f"auto $call = [{'&' * by_reference}$cell, &$decoy]($PUBLIC) -> $T {{", *body, "};", f"$cell = {after};")
    s.result("$call($public)")


def std_function(s: Step) -> None:
    s.declare("using $S = std::function<$T($T)>;")
    s.emit(f"$S $x = [{s.pick('', '&')}$v]($T) {{ return $v; }};", "$S $y = []($T given) { return given; };",
           s.slip("", "$x = $y;", "$x.swap($y);"))
    s.result(f"{s.wrapped(is_trivial=False)}($w)")


def recursion(s: Step) -> None:
    s.declare("static $T $turn($T first, $T second, int depth) {",
              "return depth == 0 ? first : $turn(second, first, depth - 1);", "}")
    s.result(f"$turn($v, $w, {s.slip(s.pick(2, 4), 1, 3)})")


KINDS = [Kind(by_value, 4), Kind(function, 1.5), Kind(function_pointer, 2), Kind(closure, 2),
         Kind(std_function, 0.8, headers=("functional",), is_template=True), Kind(recursion)]
