"""Steps through objects on the heap."""

from ..builder import Kind, Step, number, trivial


def node(s: Step) -> None:
    s.declare(f"struct $Node {{ {s.members('$T kept;', '$T other;')} }};")


def new_object(s: Step) -> None:
    node(s)
    s.emit(f"$Node *$p = new $Node{s.pick('', '()')};", "$p->kept = $v; $p->other = $w;", "$Node *$alias = $p;",
           f"$alias->{s.slip('other', 'kept')} = $w;")
    s.result("$p->kept")
    s.emit("delete $p;")


def new_array(s: Step) -> None:
    at = s.pick("0", "1", "a")
    s.emit(f"$T *$p = new $T[{s.pick('2', '3', 'n + 2')}];", f"$p[{at}] = $v; $p[1 - {at}] = $w;")
    s.result(f"$p[{s.slip(at, f'1 - {at}')}]")
    s.emit("delete[] $p;")


def malloc_object(s: Step) -> None:
    """The memory is first used through its header alone."""
    s.declare(f"struct $Head {{ int kind; {s.members()} }};",
              f"struct $Node {{ $Head head; {s.members('$T kept;', '$T other;')} }};")
    s.emit(f"void *$raw = std::{s.pick('malloc(sizeof($Node))', 'calloc(1, sizeof($Node))')};",
           "static_cast<$Head *>($raw)->kind = 1;", "$Node *$p = static_cast<$Node *>($raw);",
           "$p->kept = $v; $p->other = $w;")
    s.result(f"$p->{s.slip('kept', 'other')}")
    s.emit("std::free($raw);")


def calloc_array(s: Step) -> None:
    at = s.subscript()
    s.emit("$T *$p = static_cast<$T *>(std::calloc(4, sizeof($T)));", f"$p[{at}] = $v;")
    s.result(f"$p[{s.slip(at, s.beside(at))}]")
    s.emit("std::free($p);")


def placement_new(s: Step) -> None:
    first, last = s.slip(("$w", "$v"), ("$v", "$w"))
    s.emit("alignas($T) unsigned char $store[sizeof($T)];", f"new ($store) $T({first});",
           f"$T *$p = new ($store) $T({last});")
    s.result("*$p")


def unique_pointer(s: Step) -> None:
    s.emit("auto $p = std::make_unique<$T>($v);", "std::unique_ptr<$T> $q(new $T($w));",
           s.slip(s.pick("$q = std::move($p);", "$q.swap($p);", "$q.reset($p.release());"),
                  "$p = std::move($q); $q.swap($p);", "$p.reset(new $T(*$q));"))
    s.result("*$q")


def shared_pointer(s: Step) -> None:
    s.declare("using $S = std::shared_ptr<$T>;")
    s.emit(f"$S $x = {s.pick('std::make_shared<$T>($w)', '$S(new $T($w))')}, $y = std::make_shared<$T>($w);",
           f"$S $alias = {s.slip('$x', 'std::make_shared<$T>(*$x)')};", "*$alias = $v;", s.pick("", "$alias.reset();"))
    s.result(f"*{s.wrapped(is_trivial=False)}")


def clone(s: Step) -> None:
    s.declare("struct $Base {", "$T other;", "virtual ~$Base() = default;",
              "virtual $Base *clone() const { return new $Base(*this); }",
              "virtual $T get() const { return other; }", "};",
              "struct $Holder : $Base {", s.members("$T kept;"),
              s.slip("$Holder *clone() const override { return new $Holder(*this); }", ""),
              "$T get() const override { return kept; }", "};")
    s.emit("$Holder *$holder = new $Holder();", "$holder->kept = $v; $holder->other = $w;", "$Base *$p = $holder;",
           "$Base *$copy = $p->clone();", "$holder->kept = $w;", "delete $p;")
    s.result("$copy->get()")
    s.emit("delete $copy;")


def linked_list(s: Step) -> None:
    length = s.pick(2, 3, 4)
    place = s.pick(*range(length))
    s.declare(f"struct $Node {{ {s.members('$T value;', '$Node *next;')} }};")
    s.emit("$Node *$head = nullptr;", f"for (int i = {length - 1}; i >= 0; i--) {{", "$Node *link = new $Node();",
           f"link->value = i == {place} ? $v : $w;", "link->next = $head;", "$head = link;", "}")
    if s.chance(3):
        place = length - 1 - place
        s.emit("$Node *$rest = $head;", "for ($head = nullptr; $rest;) {", "$Node *link = $rest;",
               "$rest = link->next; link->next = $head; $head = link;", "}")
    s.result(f"$head{'->next' * s.slip(place, (place + 1) % length)}->value")
    s.emit("while ($Node *link = $head) {", "$head = link->next;", "delete link;", "}")


KINDS = [Kind(new_object, 1.5), Kind(new_array), Kind(malloc_object, 1.5, trivial, ("cstdlib",)),
         Kind(calloc_array, 1, number, ("cstdlib",)), Kind(placement_new, 0.5, trivial, ("new",)),
         Kind(unique_pointer, 2, headers=("memory",), is_template=True),
         Kind(shared_pointer, 1, headers=("memory",), is_template=True), Kind(clone), Kind(linked_list, 1.5)]
