"""mockall, with `withf`, which needs no predicate type per argument."""

from workload import OPTIONAL_STR

from .library import Peer, async_trait, commas


class Mockall(Peer):
    name = "mockall"
    dependency = 'mockall = "0.15"'

    def attributes(self, trait, variation):
        return ["#[mockall::automock]", *async_trait(trait)]

    # mockall needs a name for a lifetime inside a type.
    def generics(self, method):
        lifetimes = ["'a"] if OPTIONAL_STR in method.parameters else []
        return lifetimes + super().generics(method)

    def parameter_type(self, parameter):
        return "Option<&'a str>" if parameter == OPTIONAL_STR else super().parameter_type(parameter)

    def arrange(self, trait, stubbed, reply, times):
        lines = [f"let mut service = Mock{trait.name}::new();"]
        lines += [f"{self._expect(query)}.{_ending(query)};" for query in stubbed]
        if times:
            command = trait.verified
            lines.append(f"{self._expect(command)}.times({times}).{_ending(command)};")
        return lines

    def verify(self, trait, times):
        return []  # Dropping the mock verifies it.

    def _expect(self, method):
        names = commas(parameter.name for parameter in method.parameters)
        checks = " && ".join(_check(parameter) for parameter in method.parameters)
        return f"service.expect_{method.name}{self.turbofish(method)}().withf(|{names}| {checks})"


def _check(parameter):
    if parameter.is_literal and parameter.is_borrowed:
        return f"{parameter.name} == {parameter.expected}"
    return f"*{parameter.name} == {parameter.expected}"


def _ending(method):
    # `returning` serves every kind of reply: `return_const` only wraps it, and needs `Clone`.
    return f"returning(|{commas(method.wildcards)}| {method.output.returned})"
