"""mry. It keeps every argument and cannot keep an `Option<&str>`, so it is let off that one."""

from workload import OPTIONAL_STR

from .library import Peer, Reply, async_trait, commas


class Mry(Peer):
    name = "mry"
    dependency = 'mry = "0.16"'

    def attributes(self, trait, variation):
        skips = any(OPTIONAL_STR in method.parameters for method in trait.methods)
        return ["#[mry::mry(skip_args(Option))]" if skips else "#[mry::mry]", *async_trait(trait)]

    def arrange(self, trait, stubbed, reply, times):
        lines = [f"let mut service = Mock{trait.name}::default();"]
        lines += [f"{self._mock(query, reply)};" for query in stubbed]
        if times:
            reply = Reply.VALUE if times == "1" else Reply.REPEATED_VALUE
            lines.append(f"let command = {self._mock(trait.verified, reply)};")
        return lines

    def verify(self, trait, times):
        return [f"command.assert_called({times});"]

    def _mock(self, method, reply):
        parameters = [parameter for parameter in method.parameters if parameter != OPTIONAL_STR]
        matchers = commas(parameter.expected for parameter in parameters)
        target = f"service.mock_{method.name}{self.turbofish(method)}({matchers})"
        result = method.output.returned
        match reply:
            case Reply.VALUE:
                return f"{target}.returns_once({result})"
            case Reply.REPEATED_VALUE:
                return f"{target}.returns({result})"
            case Reply.CLOSURE:
                return f"{target}.returns_with(|{commas('_' for _ in parameters)}| {result})"
