"""unimock, with patterns for literals and a guard for the rest: `eq!` cannot take a reference."""

from .library import Peer, Reply, async_trait, commas, indented


class Unimock(Peer):
    name = "unimock"
    dependency = 'unimock = "0.6"'
    imports = "use unimock::{MockFn, Unimock, matching, unimock};"

    def attributes(self, trait, variation):
        return [f"#[unimock(api = {trait.name}Mock)]", *async_trait(trait)]

    def arrange(self, trait, stubbed, reply, times):
        clauses = [self._clause(trait, query, reply) for query in stubbed]
        if times == "1":
            clauses.append(self._clause(trait, trait.verified, Reply.VALUE) + ".once()")
        elif times:
            clause = self._clause(trait, trait.verified, Reply.REPEATED_VALUE)
            clauses.append(f"{clause}.n_times({times})")
        if len(clauses) == 1:
            return [f"let service = Unimock::new({clauses[0]});"]
        return ["let service = Unimock::new((", *indented(f"{c}," for c in clauses), "));"]

    def verify(self, trait, times):
        return []  # Dropping the mock verifies it.

    def _clause(self, trait, method, reply):
        target = f"{trait.name}Mock::{method.name}"
        if method.is_generic:
            target += f".with_types{self.turbofish(method)}()"
        matching = _matching(method.parameters)
        result = method.output.returned
        match reply:
            case Reply.VALUE:
                return f"{target}.some_call({matching}).returns({result})"
            case Reply.REPEATED_VALUE:
                return f"{target}.each_call({matching}).returns({result})"
            case Reply.CLOSURE:
                closure = f"&|_, {commas(method.wildcards)}| {result}"
                return f"{target}.each_call({matching}).answers({closure})"


def _matching(parameters):
    patterns = commas(p.expected if p.is_literal else p.name for p in parameters)
    guard = " && ".join(
        f"{'**' if p.is_borrowed else '*'}{p.name} == {p.expected}"
        for p in parameters
        if not p.is_literal
    )
    return f"matching!(({patterns}) if {guard})" if guard else f"matching!({patterns})"
