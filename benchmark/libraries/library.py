"""What a renderer provides, and the syntax that renderers share."""

from abc import ABC, abstractmethod
from enum import Enum, auto

from workload import INTO_STRING, Style

ASYNC_TRAIT = "#[async_trait::async_trait]"


class Reply(Enum):
    """How a test supplies the result of a query."""

    VALUE = auto()
    """A value that need not be `Clone`, and is asked for once."""
    REPEATED_VALUE = auto()
    """A `Clone` value that is asked for any number of times."""
    CLOSURE = auto()


class Library(ABC):
    """Renders the parts of a test that differ between libraries. The double is named `service`."""

    name: str
    dependency = ""
    imports = ""

    @abstractmethod
    def attributes(self, trait, variation):
        """The attributes above the trait."""

    def items(self, trait):
        """Anything that follows the trait."""
        return []

    @abstractmethod
    def arrange(self, trait, stubbed, reply, times):
        """Statements that make the double, before the act.

        `times` is how often the trait's verified command will be called, as a Rust expression, or
        `None` if it will not be.
        """

    @abstractmethod
    def verify(self, trait, times):
        """Statements that check the verified command, after the act."""

    def generics(self, method):
        return []

    def parameter_type(self, parameter):
        return parameter.type

    def signature(self, trait, method):
        parameters = commas(f"{p.name}: {self.parameter_type(p)}" for p in method.parameters)
        generics = commas(self.generics(method))
        return "".join(
            (
                "async " if trait.is_async else "",
                f"fn {method.name}",
                f"<{generics}>" if generics else "",
                f"(&self, {parameters})",
                "" if method.output.declared == "()" else f" -> {method.output.declared}",
                " where Self: Sized" if method.is_generic else "",
            )
        )


class Peer(Library):
    """The peers tell the instances of a generic method apart by `TypeId`.

    So they are given a named `'static` type parameter in place of `impl Into<String>`, and their
    tests name its type. Their attribute goes above `#[async_trait]` in every variation, which is
    the order they document.
    """

    def generics(self, method):
        return ["S: Into<String> + Clone + Send + 'static"] if method.is_generic else []

    def parameter_type(self, parameter):
        return "S" if parameter == INTO_STRING else parameter.type

    def turbofish(self, method):
        return "::<&'static str>" if method.is_generic else ""


def async_trait(trait):
    return [ASYNC_TRAIT] if trait.style is Style.ASYNC_TRAIT else []


def commas(parts):
    return ", ".join(parts)


def indented(lines):
    return [f"    {line}" if line else "" for line in lines]


def block(head, lines):
    return [f"{head} {{", *indented(lines), "}"]
