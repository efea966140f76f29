//! Ways in which a correct test can go wrong, and the cures that the troubleshooting page gives.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::mpsc::{RecvError, channel};

use doubles::*;

use crate::alone::output_alone;
use crate::support::*;

/// A test that ends while an answer, on a worker of a multi-thread runtime, waits on a channel. The end of the test
/// closes the channel, and `after_waiting` gets the result.
fn end_while_an_answer_waits(after_waiting: fn(Result<(), RecvError>)) {
    let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).build().unwrap();
    let mailer = MailerDouble::new();
    let (_gate, wait) = channel();
    stub(&mailer).send(any()).answers(move |_| after_waiting(wait.recv()));
    let handed_over = mailer.clone();

    runtime.spawn(async move { handed_over.send("ada") });

    verify(&mailer).send("ada").within(std::time::Duration::from_secs(60)).once();
}

#[test]
fn an_answer_that_unwraps_a_channel_panics_at_shutdown_but_one_that_ignores_its_closing_does_not() {
    faults_of(|| end_while_an_answer_waits(Result::unwrap)).mentions("Mailer::send panicked");

    strictly(|| end_while_an_answer_waits(drop));
}

#[derive(Debug)]
struct Node {
    id: u8,
    next: RefCell<Option<Rc<Node>>>,
}

fn cycle() -> Rc<Node> {
    let node = Rc::new(Node { id: 7, next: RefCell::new(None) });
    node.next.replace(Some(Rc::clone(&node)));
    node
}

#[double]
trait Graph {
    fn add(&self, node: Rc<Node>);
    fn add_opaque(&self, #[double(opaque)] node: Rc<Node>);
    fn add_by_id(&self, #[double(seen_as = |node| -> u8 { node.id })] node: Rc<Node>);
}

#[test]
fn a_cycle_with_a_derived_debug_overflows_the_stack() {
    let (status, output) = output_alone("pitfalls::passes_a_cycle");

    assert!(!status.success());
    output.mentions("has overflowed its stack");
}

#[test]
#[ignore = "another test runs it"]
fn passes_a_cycle() {
    GraphDouble::new().add(cycle());
}

#[test]
#[strict]
fn a_cycle_that_is_opaque_or_has_seen_as_can_be_verified() {
    let graph = GraphDouble::new();

    graph.add_opaque(cycle());
    graph.add_by_id(cycle());

    verify(&graph).add_opaque(any()).once();
    verify(&graph).add_by_id(7).once();
}
