"""The outputs at which a route ends.

A sink writes the last statements, as a step does, and says how a native run
shows all that checkdp's observer would see. It may touch the decoy, but leaves
none of it in an output.
"""

from collections.abc import Callable
from dataclasses import dataclass

from .builder import Step


@dataclass(frozen=True)
class Sink:
    """`observe` makes the call, which it spells `CALL`, and shows the outputs."""
    returns: str = "void"
    parameter: str = ""
    observe: str = "CALL;"
    definition: str = ""


def record(s: Step) -> None:
    fields = s.pick("$T value; int count;", "int count; $T value;", "char count; $T value;",
                    "long count, unused[2]; $T value;")
    s.declare(f"struct $Out {{ {fields} }};")


def plain_result(s: Step) -> Sink:
    s.emit("return $v;")
    return Sink("$T", observe="show(CALL);")


def struct_result(s: Step) -> Sink:
    record(s)
    s.emit("$Out $made{};", "$made.value = $v; $made.count = n;", "return $made;")
    return Sink("$Out", observe="$Out made = CALL; show(made.value); show(made.count);")


def derived_result(s: Step) -> Sink:
    s.declare("struct $Base { $T value; };", f"struct $Out : {s.pick('', '', 'virtual ')}$Base {{ int count; }};")
    s.emit("$Out $made;", "$made.value = $v; $made.count = n;", "return $made;")
    return Sink("$Out", observe="$Out made = CALL; show(made.value); show(made.count);")


def out_pointer(s: Step) -> Sink:
    at = s.pick("0", "0", "1", "a")
    s.emit(s.pick("", f"out[{at}] = $w;"), f"out[{at}] = $v;")
    return Sink(parameter="$T *out", observe="$T out[2] = {}; CALL; show(out[0]); show(out[1]);")


def out_struct(s: Step) -> Sink:
    record(s)
    s.emit(s.pick("", "out->value = $w;"), "out->value = $v; out->count = n;")
    return Sink(parameter="$Out *out", observe="$Out out[1] = {}; CALL; show(out->value); show(out->count);")


def out_downcast(s: Step) -> Sink:
    """The caller's object is larger than the parameter's type says."""
    s.declare("struct $Base { int count; };", "struct $Out : $Base { $T value; };")
    s.emit("out->count = n;", "static_cast<$Out *>(out)->value = $v;")
    return Sink(parameter="$Base *out", observe="$Out out[1] = {}; CALL; show(out->value); show(out->count);")


def global_variable(s: Step) -> Sink:
    s.declare("$T latest;")
    s.emit(s.pick("", "latest = $w;"), "latest = $v;")
    return Sink(observe="CALL; show(latest);")


def released_argument(s: Step) -> Sink:
    s.declare("DP_RELEASE void publish($T value);")
    s.emit("publish($v);")
    return Sink(definition="void publish($T value) { show(value); }")


def released_pointee(s: Step) -> Sink:
    s.declare("DP_RELEASE void publish(const $T *value);")
    s.emit(f"$T $sent = {s.pick('$w', '0')};", "$sent = $v;", "publish(&$sent);", s.pick("", "$sent = $w;"))
    return Sink(definition="void publish(const $T *value) { show(*value); }")


def released_struct(s: Step) -> Sink:
    record(s)
    s.declare("DP_RELEASE void publish(const $Out &sent);")
    s.emit("$Out $sent{};", "$sent.value = $v; $sent.count = n;", "publish($sent);", s.pick("", "$sent.value = $w;"))
    return Sink(definition="void publish(const $Out &sent) { show(sent.value); show(sent.count); }")


def released_heap(s: Step) -> Sink:
    """The object is first used through its header alone."""
    s.builder.headers.add("cstdlib")
    s.declare("struct $Head { int count; };", "struct $Out { $Head head; $T value; };",
              "DP_RELEASE void publish(const $Out *sent);")
    s.emit("$Head *$head = static_cast<$Head *>(std::calloc(1, sizeof($Out)));", "$head->count = n;",
           "$Out *$sent = reinterpret_cast<$Out *>($head);", "$sent->value = $v;", "publish($sent);",
           "std::free($sent);")
    return Sink(definition="void publish(const $Out *sent) { show(sent->value); show(sent->head.count); }")


def printed(s: Step) -> Sink:
    s.emit('std::printf("%ld ", long($v));' if s.type.is_integer else 'std::printf("%.17g ", $v);')
    return Sink()


# Each sink with its weight.
SINKS: dict[Callable[[Step], Sink], int] = {
    plain_result: 10, struct_result: 5, derived_result: 3, out_pointer: 5, out_struct: 5, out_downcast: 1,
    global_variable: 6, released_argument: 6, released_pointee: 4, released_struct: 4, released_heap: 3, printed: 6}
