"""doubles, from this checkout."""

import json
from pathlib import Path

from .library import Library, Reply, async_trait, commas

CHECKOUT = Path(__file__).resolve().parents[2]


class Doubles(Library):
    name = "doubles"
    dependency = f"doubles = {{ path = {json.dumps(str(CHECKOUT), ensure_ascii=False)} }}"
    imports = "use doubles::{double, stub, verify};"

    def attributes(self, trait, variation):
        if variation.async_trait_is_first:
            return [*async_trait(trait), "#[double]"]
        return ["#[double]", *async_trait(trait)]

    def arrange(self, trait, stubbed, reply, times):
        return [
            f"let service = {trait.name}Double::new();",
            *(f"stub(&service).{_call(query)}.{_ending(query, reply)};" for query in stubbed),
        ]

    def verify(self, trait, times):
        count = "once()" if times == "1" else f"times({times})"
        return [f"verify(&service).{_call(trait.verified)}.{count};"]


def _call(method):
    return f"{method.name}({commas(parameter.expected for parameter in method.parameters)})"


def _ending(method, reply):
    if reply is Reply.CLOSURE:
        return f"answers(|{commas(method.wildcards)}| {method.output.returned})"
    return f"returns({method.output.returned})"
