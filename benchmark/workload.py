"""What is doubled, as plain data: parameters, methods, traits and the workload's variations."""

from dataclasses import dataclass
from enum import Enum, auto
from random import Random


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str
    argument: str
    """What the code under test passes."""
    expected: str
    """How a test writes an equal value: a literal, or an owned value."""
    is_literal: bool = False

    @property
    def is_borrowed(self):
        return self.type.startswith("&")


@dataclass(frozen=True)
class Output:
    type: str
    value: str
    is_fallible: bool = True

    @property
    def declared(self):
        return f"Result<{self.type}, Error>" if self.is_fallible else self.type

    @property
    def returned(self):
        return f"Ok({self.value})" if self.is_fallible else self.value


@dataclass(frozen=True)
class Method:
    name: str
    parameters: tuple[Parameter, ...]
    output: Output

    @property
    def is_generic(self):
        return INTO_STRING in self.parameters

    @property
    def wildcards(self):
        return ["_"] * len(self.parameters)


class Style(Enum):
    SYNC = auto()
    ASYNC_TRAIT = auto()
    NATIVE_ASYNC = auto()


@dataclass(frozen=True)
class Trait:
    name: str
    style: Style
    methods: tuple[Method, ...]
    stubbed: tuple[Method, ...]
    verified: Method

    @property
    def is_async(self):
        return self.style is not Style.SYNC


def _literal(name, type, literal):
    return Parameter(name, type, literal, literal, is_literal=True)


def _owned(name, type, value):
    return Parameter(name, type, value, value)


ID = _literal("id", "u64", "7")
LIMIT = _literal("limit", "u32", "3")
NAME = _literal("name", "&str", '"ada"')
NOTE = Parameter("note", "String", 'String::from("urgent")', '"urgent"', is_literal=True)
ORDER = _owned("order", "Order", "an_order()")
CUSTOMER = Parameter("customer", "&Customer", "&a_customer()", "a_customer()")
IDS = Parameter("ids", "&[u64]", "&[1u64, 2, 3]", "vec![1u64, 2, 3]")
BYTES = Parameter("bytes", "&[u8]", "&[4u8, 5]", "vec![4u8, 5]")
TAGS = _owned("tags", "Vec<String>", 'vec![String::from("new")]')

OPTIONAL_STR = _owned("cursor", "Option<&str>", 'Some("next")')
ORDERS = Parameter("orders", "&[Order]", "&[an_order()]", "vec![an_order()]")
BUFFER = Parameter("buffer", "&mut Vec<u8>", "&mut vec![4u8, 5]", "vec![4u8, 5]")
RANGE = _owned("range", "(u32, u64)", "(1u32, 9u64)")
SHARED = _owned("shared", "Arc<Customer>", "Arc::new(a_customer())")
TIMEOUT = _owned("timeout", "Duration", "Duration::from_secs(5)")
INTO_STRING = _literal("label", "impl Into<String> + Send", '"gift"')

COMMON_PARAMETERS = (ID, LIMIT, NAME, NOTE, ORDER, CUSTOMER, IDS, BYTES, TAGS)
OTHER_PARAMETERS = (ID, NAME, OPTIONAL_STR, ORDERS, BUFFER, RANGE, SHARED, TIMEOUT, INTO_STRING)

DONE = Output("()", "()")
NOTHING = Output("()", "()", is_fallible=False)

QUERIES = {
    "find": Output("Option<Customer>", "Some(a_customer())"),
    "history": Output("Vec<Order>", "vec![an_order()]"),
    "total": Output("u64", "42u64"),
    "describe": Output("String", 'String::from("two books")'),
    "latest": Output("Order", "an_order()"),
    "exists": Output("bool", "true", is_fallible=False),
}
COMMANDS = {"save": DONE, "upload": DONE, "tag": DONE, "log": NOTHING}

HOT_QUERY = Method("stock", (ID, NAME), Output("u32", "42u32", is_fallible=False))
HOT_COMMAND = Method("notify", (ID, NAME), NOTHING)
HOT_TRAIT = Trait("Hot", Style.SYNC, (HOT_QUERY, HOT_COMMAND), (HOT_QUERY,), HOT_COMMAND)
"""The trait whose calls are timed."""


@dataclass(frozen=True)
class Variation:
    name: str
    parameters: tuple[Parameter, ...] = COMMON_PARAMETERS
    async_style: Style = Style.ASYNC_TRAIT
    has_own_types: bool = False
    async_trait_is_first: bool = False
    uses_answers: bool = False

    def traits(self, count):
        parameter_lists = _parameter_lists(self.parameters)
        return [self._trait(index, parameter_lists) for index in range(count)]

    def _trait(self, index, parameter_lists):
        queries, commands = (
            [Method(name, next(parameter_lists), output) for name, output in outputs.items()]
            for outputs in (QUERIES, COMMANDS)
        )
        return Trait(
            name=f"Service{index}",
            style=Style.SYNC if index % 5 == 4 else self.async_style,
            methods=(*queries, *commands),
            stubbed=(queries[index % len(queries)], queries[(index + 1) % len(queries)]),
            verified=commands[index % len(commands)],
        )


def _parameter_lists(parameters):
    """An endless series of one to three parameters, the same on every run.

    Signatures have to differ between traits, as they do in a real project. If they did not, a
    library's generic code would be compiled for the first trait and be free for the rest.
    """
    generator = Random(0)
    while True:
        # Of the generator's methods, only `random` gives the same numbers in every Python.
        count = 1 + int(generator.random() * 3)
        chosen = tuple(sorted(parameters, key=lambda _: generator.random())[:count])
        # mockall cannot take a lifetime parameter and a type parameter in one method.
        if not (OPTIONAL_STR in chosen and INTO_STRING in chosen):
            yield chosen


BASELINE = Variation("baseline")
SYNC_ONLY = Variation("sync-only", async_style=Style.SYNC)

VARIATIONS = {
    variation.name: variation
    for variation in (
        BASELINE,
        Variation("own-types", has_own_types=True),
        Variation("argument-shapes", parameters=OTHER_PARAMETERS),
        Variation("native-async", async_style=Style.NATIVE_ASYNC),
        Variation("async-trait-first", async_trait_is_first=True),
        Variation("answers", uses_answers=True),
    )
}
