"""Steps through containers."""

from ..builder import CELLS, Kind, Step, integer


def vector(s: Step) -> None:
    at = s.subscript()
    s.declare("using $S = std::vector<$T>;")
    s.emit(f"$S $x({CELLS}, $w), $y({CELLS}, $w);", f"$x[{at}] = $v;")
    s.result(s.wrapped(is_trivial=False) + s.pick("[%s]", ".at(%s)", ".data()[%s]") % s.slip(at, s.beside(at)))


def growing_vector(s: Step) -> None:
    s.emit("std::vector<$T> $list;", s.pick("", "", "$list.reserve(2);"),
           s.pick("$list.push_back($w);", "$list.resize(n + 1, $w);",
                  "for (int i = 0; i <= n; i++) $list.push_back($w);"),
           f"$list.{s.pick('push_back', 'emplace_back')}($v);",
           s.slip(s.pick("", "$list.push_back($w); $list.pop_back();", "$list.erase($list.begin());"),
                  "$list.pop_back();", "$list.push_back($w);", "$list.clear(); $list.push_back($w);"))
    if s.chance(3):
        s.result("$w")
        s.emit("for (const $T &item : $list) $r = item;")
    else:
        s.result(s.pick("$list.back()", "$list[$list.size() - 1]", "*($list.end() - 1)"))


def std_array(s: Step) -> None:
    at = s.subscript()
    s.declare(f"using $S = std::array<$T, {CELLS}>;")
    s.emit("$S $x, $y;", "$x.fill($w);", "$y = $x;", f"$x[{at}] = $v;")
    s.result(f"{s.wrapped()}[{s.slip(at, s.beside(at))}]")


def span(s: Step) -> None:
    s.declare("struct $S {", "const $T *data;", "int size;", "const $T *begin() const { return data; }",
              "const $T *end() const { return data + size; }",
              "$S drop(int count) const { return {data + count, size - count}; }", "};")
    s.emit("$T $cells[4] = {$w, $w, $v, $w};", "$S $x{$cells, 3}, $y{$cells + 1, 3};")
    end = s.wrapped()
    if s.chance(2):
        s.result(f"*{end}.drop({s.slip(2, 1)}).begin()")
    else:
        s.result("$w")
        s.emit(f"for (const $T &item : $S{{{end}.data, {end}.size{s.slip('', ' - 1')}}}) $r = item;")


def string(s: Step) -> None:
    """The text is short enough to lie within the string, or too long for that."""
    length = s.pick(2, 5, 20)
    s.declare("using $S = std::string;")
    s.emit(f"$S $x({length}, char($w)), $y({length + 1}, char($w));",
           s.pick("$x.push_back(char($v));", "$x += char($v);", "$x.append(1, char($v));"), s.pick("", '$x += "end";'))
    s.result(f"$T({s.wrapped(is_trivial=False)}[{s.slip(length, length - 1)}])")


def look_up(s: Step, container: str) -> None:
    """Only the first of two insertions counts, but the last of two assignments."""
    key = s.subscript()
    other = s.beside(key)
    first, second = s.slip(("$v", "$w"), ("$w", "$v"))
    s.emit(f"std::{container}<int, $T> $table;", f"$table[{other}] = $w;",
           s.pick(f"$table[{key}] = {second}; $table[{key}] = {first};",
                  f"$table.emplace({key}, {first}); $table.insert({{{key}, {second}}});",
                  f"$table[{key}] = {second}; $table.erase({key}); $table.emplace({key}, {first});"))
    if s.chance(4):
        s.result("$w")
        s.emit(f"for (const auto &entry : $table) if (entry.first == {key}) $r = entry.second;")
    else:
        s.result(s.pick(f"$table[{key}]", f"$table.at({key})", f"$table.find({key})->second",
                        f"$table.count({key}) ? $table[{key}] : $w"))


def ordered_map(s: Step) -> None:
    look_up(s, "map")


def unordered_map(s: Step) -> None:
    look_up(s, "unordered_map")


KINDS = [Kind(vector, 1.2, headers=("vector",), is_template=True),
         Kind(growing_vector, 1.2, headers=("vector",), is_template=True),
         Kind(std_array, 1.5, headers=("array",), is_template=True), Kind(span, 1.5),
         Kind(string, 1.5, integer, ("string",)), Kind(ordered_map, 0.7, headers=("map",), is_template=True),
         Kind(unordered_map, 0.7, headers=("unordered_map",), is_template=True)]
