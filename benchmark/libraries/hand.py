"""Hand-written impls: the least code that passes the same tests, and so the floor."""

from .library import Library, async_trait, block


class Hand(Library):
    name = "hand"
    imports = "use std::sync::atomic::{AtomicUsize, Ordering};"

    def attributes(self, trait, variation):
        return async_trait(trait)

    def items(self, trait):
        methods = [
            line
            for method in trait.methods
            for line in block(self.signature(trait, method), _body(trait, method))
        ]
        return [
            "#[derive(Default)]",
            *block(f"pub struct {trait.name}Spy", ["commands: AtomicUsize,"]),
            *async_trait(trait),
            "#[allow(unused_variables)]",
            *block(f"impl {trait.name} for {trait.name}Spy", methods),
        ]

    def arrange(self, trait, stubbed, reply, times):
        return [f"let service = {trait.name}Spy::default();"]

    def verify(self, trait, times):
        return [f"assert_eq!(service.commands.load(Ordering::Relaxed), {times});"]


def _body(trait, method):
    if method not in (*trait.stubbed, trait.verified):
        return ["unimplemented!()"]
    lines = [_check(parameter) for parameter in method.parameters]
    if method == trait.verified:
        lines.append("self.commands.fetch_add(1, Ordering::Relaxed);")
    return [*lines, method.output.returned]


def _check(parameter):
    conversion = ".into()" if parameter.type.startswith("impl ") else ""
    return f"assert_eq!({parameter.name}{conversion}, {parameter.argument});"
