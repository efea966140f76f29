"""The Rust programs: the same text for every library, around the parts that its renderer gives."""

from libraries.library import Reply, block, commas
from workload import BASELINE, HOT_COMMAND, HOT_QUERY, HOT_TRAIT, Style

FAULT = "BENCHMARK_FAULT"
"""With this variable set the code under test omits its command, so every test must fail."""

HEADER = """\
#![allow(async_fn_in_trait, dead_code, unused_imports)]

use std::hint::black_box;
use std::sync::Arc;
use std::time::Duration;
"""

TEST_SUPPORT = f"""\
fn block_on<F: Future>(future: F) -> F::Output {{
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    match std::pin::pin!(future).poll(&mut context) {{
        std::task::Poll::Ready(output) => output,
        std::task::Poll::Pending => panic!("the future is pending"),
    }}
}}

fn is_faulty() -> bool {{
    std::env::var_os("{FAULT}").is_some()
}}
"""

TYPES = """\
#[derive(Clone, Debug, PartialEq)]
pub struct Customer { id: u64, email: String }

#[derive(Clone, Debug, PartialEq)]
pub struct Order { number: u32, lines: Vec<String> }

#[derive(Debug)]
pub struct Error(Box<dyn std::error::Error + Send + Sync>);

fn a_customer() -> Customer {
    Customer { id: 7, email: String::from("ada@example.com") }
}

fn an_order() -> Order {
    Order { number: 1, lines: vec![String::from("two books")] }
}
"""

PEAK_KIB = """\
fn peak_kib() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}

"""

CALLS_MAIN = PEAK_KIB + """\
fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let run = if arguments[1] == "query" { query } else { command };
    // What is paid once, such as paging in the code, is not growth.
    run(100);
    peak_kib();
    let before = peak_kib();
    run(arguments[2].parse().unwrap());
    println!("{before} {}", peak_kib());
}
"""


def tests(library, variation, trait_count):
    """A test crate with a module for each trait: the trait, code that uses it, and a test."""
    own_types, shared_types = (TYPES.split("\n"), "") if variation.has_own_types else ([], TYPES)
    lines = [HEADER, library.imports, "", TEST_SUPPORT, shared_types]
    for trait in variation.traits(trait_count):
        module = [
            "use super::*;",
            "",
            *own_types,
            *_declaration(library, trait, variation),
            "",
            *_code_under_test(trait),
            "",
            *_test(library, trait, variation),
        ]
        lines += [*block(f"mod {trait.name.lower()}", module), ""]
    return "\n".join(lines)


def calls(library):
    """A program that takes `query` or `command` and a count, and makes that many calls.

    It prints its peak memory in KiB, before the calls and after them.
    """

    def repeat(statement):
        return [
            f"let used: &dyn {HOT_TRAIT.name} = black_box(&service);",
            *block("for _ in 0..calls", [statement]),
        ]

    query = [
        *library.arrange(HOT_TRAIT, [HOT_QUERY], Reply.REPEATED_VALUE, times=None),
        *repeat(f"assert!(used.{_call(HOT_QUERY)} == {HOT_QUERY.output.value});"),
    ]
    command = [
        *library.arrange(HOT_TRAIT, [], Reply.REPEATED_VALUE, times="calls"),
        *repeat(f"used.{_call(HOT_COMMAND)};"),
        *library.verify(HOT_TRAIT, times="calls"),
    ]
    return "\n".join(
        (
            HEADER,
            library.imports,
            "",
            *_declaration(library, HOT_TRAIT, BASELINE),
            "",
            *block("fn query(calls: usize)", query),
            "",
            *block("fn command(calls: usize)", command),
            "",
            CALLS_MAIN,
        )
    )


def _declaration(library, trait, variation):
    signatures = [f"{library.signature(trait, method)};" for method in trait.methods]
    return [
        *library.attributes(trait, variation),
        *block(f"pub trait {trait.name}: Send + Sync", signatures),
        *library.items(trait),
    ]


def _code_under_test(trait):
    # A vtable makes the compiler generate every method, as a project that tests them all would.
    # A trait with a native `async fn` has none, and a generic method is not in it.
    if trait.style is Style.NATIVE_ASYNC:
        service, body = f"&impl {trait.name}", []
    elif any(method.is_generic for method in (*trait.stubbed, trait.verified)):
        service, body = f"&impl {trait.name}", [f"black_box(service as &dyn {trait.name});"]
    else:
        service, body = f"&dyn {trait.name}", []

    def use(method):
        wait = ".await" if trait.is_async else ""
        return f"service.{_call(method)}{wait}{'?' if method.output.is_fallible else ''}"

    body += [
        *(f"let {query.name} = {use(query)};" for query in trait.stubbed),
        *block("if !is_faulty()", [f"{use(trait.verified)};"]),
        f"Ok(({commas(query.name for query in trait.stubbed)}))",
    ]
    output = f"Result<({commas(query.output.type for query in trait.stubbed)}), Error>"
    keyword = "async fn" if trait.is_async else "fn"
    return block(f"{keyword} act(service: {service}) -> {output}", body)


def _test(library, trait, variation):
    reply = Reply.CLOSURE if variation.uses_answers else Reply.VALUE
    act = "block_on(act(&service))" if trait.is_async else "act(&service)"
    expected = commas(query.output.value for query in trait.stubbed)
    body = [
        *library.arrange(trait, trait.stubbed, reply, times="1"),
        f"assert_eq!({act}.unwrap(), ({expected}));",
        *library.verify(trait, times="1"),
    ]
    return ["#[test]", *block("fn reads_twice_and_writes_once()", body)]


def _call(method):
    return f"{method.name}({commas(parameter.argument for parameter in method.parameters)})"
