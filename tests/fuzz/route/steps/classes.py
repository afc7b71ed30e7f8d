"""Steps through base classes, casts and virtual calls."""

from ..builder import Kind, Step


def single_base(s: Step) -> None:
    """The derived class hides a member of its base."""
    s.declare(f"struct $Base {{ {s.members('$T value;')} }};",
              f"struct $S : $Base {{ {s.members('$T value;', prefix='gap')} }};")
    s.emit("$S $x{}, $y{};", "$x.value = $y.$Base::value = $v;", "$y.value = $x.$Base::value = $w;")
    s.emit(f"$S $z = {s.wrapped()};", "$Base *$up = &$z;")
    s.result(s.slip("static_cast<$S *>($up)->value", "$up->value", "$Base($z).value"))


def multiple_bases(s: Step) -> None:
    for base in ("$Left", "$Right"):
        s.declare(f"struct {base} {{ {s.members('$T value;')} {s.pick('', '', f'virtual ~{base}() = default;')} }};")
    s.declare(f"struct $S : {s.pick('$Left, $Right', '$Right, $Left')} {{ {s.members(prefix='gap')} }};")
    s.emit("$S $x{}, $y{};", "$x.$Left::value = $y.$Right::value = $v;", "$x.$Right::value = $y.$Left::value = $w;")
    s.emit(f"$S $z = {s.wrapped(is_trivial=False)};", "$Right &$up = $z;", "$S &$down = static_cast<$S &>($up);")
    s.result(f"static_cast<{s.slip('$Left', '$Right')} &>($down).value")


def diamond(s: Step) -> None:
    """What one side writes, the other sees only if the base is virtual."""
    shared = s.slip("virtual ", "")
    s.declare(f"struct $Top {{ {s.members('$T value;')} }};",
              f"struct $Left : {shared}$Top {{ {s.members(prefix='left')} }};",
              f"struct $Right : {shared}$Top {{ {s.members(prefix='right')} }};",
              f"struct $S : $Left, $Right {{ {s.members(prefix='gap')} }};")
    s.emit("$S $x{}, $y{};", "static_cast<$Right &>($x).value = $w; static_cast<$Left &>($x).value = $v;",
           "static_cast<$Right &>($y).value = $v; static_cast<$Left &>($y).value = $w;")
    s.emit(f"$S $z = {s.wrapped(is_trivial=False)};", "$Right *$side = &$z;", "$Top *$top = $side;")
    s.result("$top->value")


def dynamic_downcast(s: Step) -> None:
    s.declare("struct $Base { virtual ~$Base() = default; $T other; };",
              f"struct $Holder : {s.pick('', 'virtual ')}$Base {{ {s.members('$T kept;')} }};",
              "struct $Sibling : $Base { $T kept; };")
    s.emit("$Holder $holder; $holder.kept = $v; $holder.other = $w;",
           "$Sibling $sibling; $sibling.kept = $v; $sibling.other = $w;",
           f"$Base *$up = &{s.slip('$holder', '$sibling')};", "$Holder *$down = dynamic_cast<$Holder *>($up);")
    s.result("$down ? $down->kept : $up->other")


def virtual_call(s: Step) -> None:
    """The base answers with the decoy, and the override with the value."""
    fault = s.slip("", "slice", "const", "qualified", "other override", "not virtual")
    method, body = "$T get($PUBLIC)", s.body("$mine", "$yours")
    s.declare("struct $Base {", s.members("$T other;"),
              f"{'virtual ' * (fault != 'not virtual')}{method} const {{ return other; }}", "};",
              "struct $Mixin { virtual void mix() {} int mixed = 0; };",
              f"struct $Holder : {s.pick('$Base', '$Mixin, $Base', 'virtual $Base')} {{", "$T kept;",
              f"{method}{' const' * (fault != 'const')} {{", "$T $mine = kept, $yours = other;", *body, "}", "};",
              "struct $Heir : $Holder {", f"{method} const {{ return other; }}" * (fault == "other override"), "};")
    s.emit("$Heir $object;", "$object.kept = $v; $object.other = $w;",
           f"const $Base {'&' * (fault != 'slice')}$base = $object;")
    s.result(f"$base.{'$Base::' * (fault == 'qualified')}get($public)")


def chosen_override(s: Step) -> None:
    """A public condition chooses the object that is called."""
    method = "$T choose(const $T &first, const $T &second) const"
    s.declare(f"struct $Base {{ virtual {method} = 0; }};",
              f"struct $First : $Base {{ {method} override {{ return first; }} }};",
              f"struct $Second : $Base {{ {method} override {{ return second; }} }};")
    s.emit("$First $first; $Second $second;", f"bool $c = {s.condition()};",
           "const $Base *$object = $c ? static_cast<const $Base *>(&$first) : &$second;")
    s.result(f"{s.slip('$c', '!$c')} ? $object->choose($v, $w) : $object->choose($w, $v)")


def special_members(s: Step) -> None:
    """A copy constructor and a destructor do the carrying."""
    s.declare("struct $Guard {", "$T kept, other, *target;",
              "$Guard(const $T &k, const $T &o, $T *t) : kept(k), other(o), target(t) {}",
              f"$Guard(const $Guard &g) : kept(g.{s.slip('kept', 'other')}), other(g.other), target(g.target) {{}}",
              "~$Guard() { *target = kept; }", "};")
    s.result("$w")
    s.emit("{", "$T $spare = $w;", "$Guard $first($v, $w, &$spare);", "$Guard $second = $first;",
           "$second.target = &$r;", "}")


KINDS = [Kind(single_base, 2), Kind(multiple_bases, 2), Kind(diamond, 1.5), Kind(dynamic_downcast, 0.5),
         Kind(virtual_call, 3), Kind(chosen_override), Kind(special_members)]
