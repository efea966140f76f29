//! An argument that a closure or a pattern rejects is laid out field by field, within the message's limit.

use std::fmt;

use doubles::*;

use crate::failure::{Failure, failure_of};

#[derive(Clone, Debug)]
struct Address {
    history: Vec<u32>,
    zip: u32,
}

#[derive(Clone, Debug)]
struct Customer {
    visits: Vec<u32>,
    address: Option<Address>,
}

#[derive(Clone, Debug)]
#[allow(dead_code, reason = "some fields are only printed")]
struct Invoice {
    id: String,
    lines: Vec<(String, u32)>,
    taxes: Vec<u32>,
    discounts: Vec<u32>,
    payments: Vec<u32>,
    reminders: Vec<u32>,
    notes: Vec<String>,
    customer: Customer,
    total: u32,
    source: &'static str,
}

#[double]
trait Ledger {
    fn file(&self, invoice: &Invoice);
    fn compare(&self, old: &Invoice, new: &Invoice) -> bool;
    fn rate(&self, invoice: &Invoice) -> u8;
    fn log(&self, report: &Report);
}

/// A value whose `Debug` form is any text.
#[derive(Clone)]
struct Report(String);

impl fmt::Debug for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// An invoice whose lists each have `length` items.
fn invoice(length: u32) -> Invoice {
    let numbers = || (0..length).collect::<Vec<_>>();
    Invoice {
        id: "7f3a".to_owned(),
        lines: (0..length).map(|cents| ("tea".to_owned(), cents)).collect(),
        taxes: numbers(),
        discounts: numbers(),
        payments: numbers(),
        reminders: numbers(),
        notes: (0..length).map(|_| "é".repeat(300)).collect(),
        customer: Customer { visits: numbers(), address: Some(Address { history: numbers(), zip: 4711 }) },
        total: 1200,
        source: "checkout",
    }
}

fn rejection(invoice: &Invoice, matcher: impl Matcher<Invoice>) -> Failure {
    let ledger = LedgerDouble::new();
    ledger.file(invoice);
    failure_of(|| verify(&ledger).file(matcher).once())
}

fn has_zip(invoice: &Invoice, zip: u32) -> bool {
    invoice.customer.address.as_ref().is_some_and(|address| address.zip == zip && !address.history.is_empty())
}

#[test]
fn each_field_gets_a_line_and_short_fields_stay_on_theirs() {
    let invoice = Invoice { notes: Vec::new(), ..invoice(2) };

    rejection(&invoice, that!(|i: &Invoice| i.total == 1)).mentions(
        r#"
      - that!(|i: &Invoice| i.total == 1)
      + Invoice {
      +     id: "7f3a",
      +     lines: [("tea", 0), ("tea", 1)],
      +     taxes: [0, 1],
      +     discounts: [0, 1],
      +     payments: [0, 1],
      +     reminders: [0, 1],
      +     notes: [],
      +     customer: Customer {
      +         visits: [0, 1],
      +         address: Some(Address { history: [0, 1], zip: 4711 }),
      +     },
      +     total: 1200,
      +     source: "checkout",
      + }"#,
    );
}

#[test]
fn every_matcher_with_a_closure_shows_the_fields_after_long_lists() {
    let invoice = invoice(500);
    let failures = [
        rejection(&invoice, that!(|i: &Invoice| i.total == 1200 && i.source == "renewal")),
        rejection(&invoice, that(|i: &Invoice| has_zip(i, 1))),
        rejection(&invoice, that(|i: &Invoice| i.customer.visits.is_empty()).described_as("a first visit")),
        failure_of(|| {
            let ledger = LedgerDouble::new();
            ledger.file(&invoice);
            verify(&ledger).file(matching!(Invoice { source: "renewal", .. })).once()
        }),
    ];

    for failure in failures {
        failure
            .is_short()
            .mentions("+     source: \"checkout\",\n")
            .mentions("more not shown")
            .lacks("cut short");
    }
}

#[test]
fn three_near_calls_each_show_the_named_field() {
    let ledger = LedgerDouble::new();
    for total in 1..=5 {
        ledger.file(&Invoice { total, ..invoice(500) });
    }

    let failure =
        failure_of(|| verify(&ledger).file(that!(|i| i.source == "checkout" && i.total == 9)).once());

    failure.is_short().lacks("cut short").mentions("total: 1,").mentions("total: 2,").mentions("total: 3,");
}

#[test]
fn six_near_stubs_each_show_a_deeply_nested_field() {
    let ledger = LedgerDouble::new();
    for zip in 0..8 {
        let matcher =
            that!(move |i: &Invoice| i.total > 0 && i.customer.address.as_ref().unwrap().zip == zip);
        stub(&ledger).rate(matcher).returns(1);
    }

    let failure = failure_of(|| ledger.rate(&invoice(500)));

    failure.is_short().lacks("cut short").mentions(".returns(todo!());");
    assert_eq!(failure.text().matches("zip: 4711").count(), 6, "{}", failure.text());
}

#[test]
fn six_near_stubs_with_two_rejected_arguments_each_show_both_named_fields() {
    let ledger = LedgerDouble::new();
    for total in 0..6 {
        stub(&ledger)
            .compare(
                that!(move |i| i.total > 0 && i.total == total),
                that!(|i| i.total > 0 && i.source.is_empty()),
            )
            .returns(true);
    }

    let failure = failure_of(|| ledger.compare(&invoice(500), &invoice(500)));

    failure.is_short().lacks("cut short").mentions(".returns(todo!());");
    assert_eq!(failure.text().matches("source: \"checkout\"").count(), 12, "{}", failure.text());
}

#[test]
fn a_debug_form_of_any_shape_stays_within_the_limit() {
    let steps: String = (0..300).map(|depth| format!("{:depth$}step: (\n", "")).collect();
    for text in
        ["\n".repeat(200), "}\n".repeat(200), "text: \u{1b}é\n\n".repeat(200), "x".repeat(9000), steps]
    {
        let ledger = LedgerDouble::new();
        ledger.log(&Report(text));

        let failure = failure_of(|| verify(&ledger).log(that!(|step| step.0.is_empty())).once());

        failure.is_short().mentions("      + ").lacks("cut short").lacks("\u{1b}");
    }
}
