//! The format of a transcript. Users store it, so a change here breaks their tests.

use std::fmt::{self, Debug, Display};
use std::path::Path;

use doubles::*;

struct Unprintable;

/// Prints its text with no quotes or escapes.
#[derive(Clone)]
struct Verbatim(&'static str);

impl Debug for Verbatim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0)
    }
}

#[double]
trait Mailer {
    fn quota(&self) -> u32;
    fn send(&self, to: &str, retries: u8);
    fn flush(&self);
    fn r#move(&self, r#type: u8);
    fn publish<E: Debug + Send + 'static>(&self, event: E);
    fn quote(&self, text: Verbatim);
    fn sign(&self, key: Unprintable, #[double(opaque)] password: &str, done: impl FnOnce());
    fn stamp(&self, _: u8, (x, y): (u8, u8), mut ink: u8, _spare: u8) {
        ink += x + y;
        assert!(ink > 0);
    }
    fn attach(&self, path: impl AsRef<Path>, title: impl Display, pages: impl Iterator<Item = u8>);
    fn tag(&self, name: Option<&str>, keys: &[&str], size: &mut u8);
}

fn transcript_of(act: impl FnOnce(&MailerDouble)) -> String {
    let mailer = MailerDouble::new();
    act(&mailer);
    transcript(&mailer)
}

#[test]
fn each_command_is_a_line_in_the_order_of_the_calls() {
    let text = transcript_of(|mailer| {
        mailer.send("ada", 3);
        mailer.flush();
        mailer.send("bob", 0);
    });

    assert_eq!(text, "send(to: \"ada\", retries: 3)\nflush()\nsend(to: \"bob\", retries: 0)\n");
}

#[test]
fn queries_leave_no_trace() {
    let text = transcript_of(|mailer| {
        stub(mailer).quota().returns(1);
        mailer.quota();
    });

    assert_eq!(text, "");
}

#[test]
fn verified_commands_are_still_listed() {
    let text = transcript_of(|mailer| {
        mailer.flush();
        verify(mailer).flush().once();
    });

    assert_eq!(text, "flush()\n");
}

#[test]
fn raw_names_lose_their_prefix() {
    assert_eq!(transcript_of(|mailer| mailer.r#move(1)), "move(type: 1)\n");
}

#[test]
fn type_arguments_are_left_out() {
    assert_eq!(transcript_of(|mailer| mailer.publish(Some(1_u8))), "publish(event: Some(1))\n");
}

#[test]
fn a_value_is_never_shortened() {
    let to = "é".repeat(30_000);

    assert_eq!(transcript_of(|mailer| mailer.send(&to, 0)), format!("send(to: \"{to}\", retries: 0)\n"));
}

#[test]
fn a_line_break_in_a_text_is_escaped_once() {
    assert_eq!(transcript_of(|mailer| mailer.send("a\nb", 0)), "send(to: \"a\\nb\", retries: 0)\n");
}

#[test]
fn every_kind_of_line_break_in_a_debug_form_is_written_the_same() {
    for text in ["a\nb", "a\r\nb", "a\rb"] {
        assert_eq!(transcript_of(|mailer| mailer.quote(Verbatim(text))), "quote(text: a\\nb)\n");
    }
}

#[test]
fn a_value_that_is_opaque_or_has_no_debug_form_is_an_underscore() {
    let text = transcript_of(|mailer| mailer.sign(Unprintable, "secret", || ()));

    assert_eq!(text, "sign(key: _, password: _, done: _)\n");
}

#[test]
fn a_parameter_with_no_plain_name_shows_its_value_alone() {
    assert_eq!(
        transcript_of(|mailer| mailer.stamp(1, (2, 3), 4, 5)),
        "stamp(1, (2, 3), ink: 4, _spare: 5)\n"
    );
}

#[test]
fn a_converted_value_is_shown_as_matchers_see_it() {
    let text = transcript_of(|mailer| mailer.attach("a.txt", 7, 1..3));

    assert_eq!(text, "attach(path: \"a.txt\", title: \"7\", pages: [1, 2])\n");
}

#[test]
fn references_are_not_shown() {
    let text = transcript_of(|mailer| mailer.tag(Some("a"), &["b", "c"], &mut 1));

    assert_eq!(text, "tag(name: Some(\"a\"), keys: [\"b\", \"c\"], size: 1)\n");
}
