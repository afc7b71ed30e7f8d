"""Steps through optional, variant, pair and tuple."""

from ..builder import Kind, Step


def optional(s: Step) -> None:
    s.declare("using $S = std::optional<$T>;")
    s.emit("$S $x, $y = $w;", s.pick("$x = $v;", "$x.emplace($v);", f"if ({s.condition()}) $x = $v;"),
           s.slip("", "$x.reset();", "$x = std::nullopt;", "$x.swap($y);"))
    end = s.wrapped(is_trivial=False)
    s.result(s.pick(f"{end}.value_or($w)", f"{end} ? *{end} : $w", f"{end}.has_value() ? {end}.value() : $w"))


def variant(s: Step) -> None:
    s.declare("using $S = std::variant<char, $T, $T>;")
    s.emit("$S $x, $y(std::in_place_index<1>, $w);", f"$x.emplace<{s.slip(1, 2)}>($v);")
    end = s.wrapped(is_trivial=False)
    s.result(s.pick(f"{end}.index() == 1 ? std::get<1>({end}) : $w",
                    f"std::get_if<1>(&{end}) ? *std::get_if<1>(&{end}) : $w"))


def visit(s: Step) -> None:
    s.declare("struct $Visitor {", "$T other;", "$T operator()(char) const { return other; }",
              "$T operator()(const $T &held) const { return held; }", "};")
    s.emit("std::variant<char, $T> $x(std::in_place_index<1>, $v);", s.slip("", "$x.emplace<0>('c');"))
    s.result("std::visit($Visitor{$w}, $x)")


def pair(s: Step) -> None:
    s.declare("using $S = std::pair<$T, $T>;")
    s.emit("$S $x($v, $w), $y = std::make_pair($w, $v);")
    s.emit(f"auto [$kept, $other] = {s.wrapped(is_trivial=False)};")
    s.result(s.slip("$kept", "$other"))


def tuple_(s: Step) -> None:
    s.declare("using $S = std::tuple<$T, char, $T>;")
    s.emit("$S $x($w, 'x', $v), $y($v, 'y', $w);")
    end = s.wrapped(is_trivial=False)
    if s.chance(2):
        s.result(f"std::get<{s.slip(2, 0)}>({end})")
    else:
        s.emit("$T $r = $w, $other = $w;",
               f"std::tie({s.slip('$other, std::ignore, $r', '$r, std::ignore, $other')}) = {end};")


KINDS = [Kind(optional, 2, headers=("optional",), is_template=True),
         Kind(variant, 1, headers=("variant",), is_template=True),
         Kind(visit, 0.4, headers=("variant",), is_template=True),
         Kind(pair, 1.5, headers=("utility",), is_template=True),
         Kind(tuple_, 1, headers=("tuple",), is_template=True)]
