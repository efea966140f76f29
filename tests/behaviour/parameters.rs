//! For each kind of parameter: what matchers see, and what an answer gets.

use std::borrow::{Borrow, Cow};
use std::fmt::{self, Debug, Display};
use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use doubles::*;

#[double]
trait Converter {
    fn open(&mut self, path: impl AsRef<Path>) -> bool;
    fn find<K: Borrow<str>>(&mut self, key: K) -> usize;
    fn rename<N>(&mut self, name: N) -> String
    where
        N: Into<String>;
    fn show(&mut self, title: impl Display, detail: &dyn Display) -> String;
    fn sum(&mut self, first: impl IntoIterator<Item = u8>, rest: impl Iterator<Item = u8>) -> Vec<u8>;
}

#[test]
fn as_ref_is_seen_as_its_target() {
    let mut converter = ConverterDouble::new();
    stub(&converter).open("a.txt").answers(|path: &Path| path.is_relative());

    assert!(converter.open("a.txt") && converter.open(PathBuf::from("a.txt")));

    verify(&converter).open(Path::new("a.txt")).times(2);
}

#[test]
fn borrow_is_seen_as_its_target() {
    let mut converter = ConverterDouble::new();
    stub(&converter).find("key").answers(|key: &str| key.len());

    assert_eq!(converter.find("key") + converter.find(String::from("key")), 6);

    verify(&converter).find("key").times(2);
}

#[test]
fn into_is_converted() {
    let mut converter = ConverterDouble::new();
    stub(&converter).rename("a").answers(|name: String| name + "!");

    assert_eq!([converter.rename("a"), converter.rename('a')], ["a!", "a!"]);

    verify(&converter).rename("a").times(2);
}

#[test]
fn display_is_seen_as_its_text() {
    let (mut converter, local) = (ConverterDouble::new(), 7);
    stub(&converter).show("#7", "7").answers(|title: &dyn Display, detail| format!("{title}/{detail}"));

    assert_eq!(converter.show(format_args!("#{local}"), &local), "#7/7");

    verify(&converter).show(that(|title: &str| title.starts_with('#')), "7").once();
}

#[test]
fn an_iterator_is_collected() {
    let (mut converter, local) = (ConverterDouble::new(), [3, 4]);
    stub(&converter).sum([1, 2], any()).answers(|first: Vec<u8>, rest: Vec<u8>| [first, rest].concat());

    assert_eq!(converter.sum(1..3, local.iter().copied()), [1, 2, 3, 4]);

    verify(&converter).sum([1, 2], that(|rest: &[u8]| rest == [3, 4])).once();
}

#[double]
trait Caller {
    fn map(&self, convert: impl Fn(u8) -> u8) -> u8;
    fn walk(&self, visit: impl FnMut(&str));
    fn finish<F: FnOnce() -> String>(&self, make: F) -> String;
    fn on_tick(&self, listener: impl Fn(u8) -> u8 + Send + Sync + 'static);
    fn on_change(&self, listener: impl FnMut() -> u8 + Send + 'static);
}

#[test]
fn an_answer_can_call_a_closure_that_borrows() {
    let (caller, step) = (CallerDouble::new(), 2);

    stub(&caller).map(any()).answers(|convert: &dyn Fn(u8) -> u8| convert(convert(1)));

    assert_eq!(caller.map(|number| number + step), 5);
}

#[test]
fn an_answer_can_call_a_closure_that_mutates() {
    let (caller, mut seen) = (CallerDouble::new(), String::new());
    stub(&caller).walk(any()).answers(|visit: &mut dyn FnMut(&str)| ["a", "b"].into_iter().for_each(visit));

    caller.walk(|name| seen += name);

    assert_eq!(seen, "ab");
    verify(&caller).walk(any()).once();
}

#[test]
fn an_answer_can_consume_a_closure() {
    let (caller, owned, borrowed) = (CallerDouble::new(), String::from("a"), String::from("b"));

    stub(&caller).finish(any()).answers(|make| make());

    assert_eq!(caller.finish(|| owned + &borrowed), "ab");
}

#[double]
trait Borrower {
    fn shared(&self, convert: &impl Fn(u8) -> u8) -> u8;
    fn exclusive(&self, convert: &mut impl Fn(u8) -> u8) -> u8;
    fn of_any_size<F: Fn(u8) -> u8 + ?Sized>(&self, convert: &F) -> u8;
    async fn later(&self, convert: &impl Fn(u8) -> u8) -> u8;
    fn by_default(&self, first: u8, convert: &mut impl Fn(u8) -> u8) -> u8 {
        convert(first)
    }
}

#[tokio::test]
async fn an_answer_can_call_a_closure_behind_a_reference() {
    let (borrower, mut double) = (BorrowerDouble::new(), |number| number * 2);

    stub(&borrower).shared(any()).answers(|convert| convert(1));
    stub(&borrower).exclusive(any()).answers(|convert| convert(2));
    stub(&borrower).of_any_size(any()).answers(|convert| convert(3));
    stub(&borrower).later(any()).answers(|convert| convert(4));

    assert_eq!(borrower.shared(&double), 2);
    assert_eq!(borrower.exclusive(&mut double), 4);
    assert_eq!(borrower.of_any_size(&double as &dyn Fn(u8) -> u8), 6);
    assert_eq!(borrower.later(&double).await, 8);
}

#[test]
fn a_default_body_gets_a_closure_behind_a_reference() {
    let (borrower, mut double) = (BorrowerDouble::new(), |number| number * 2);

    stub(&borrower).by_default(1, any()).answers(|_, convert| convert(10));

    assert_eq!([borrower.by_default(1, &mut double), borrower.by_default(2, &mut double)], [20, 4]);
}

#[test]
fn a_static_closure_can_be_kept_and_fired_later() {
    let (caller, (keep, kept)) = (CallerDouble::new(), mpsc::channel());
    stub(&caller).on_tick(any()).answers(move |listener| keep.send(listener).unwrap());

    caller.on_tick(|tick| tick * 2);

    let listener: Box<dyn Fn(u8) -> u8 + Send + Sync> = kept.recv().unwrap();
    assert_eq!(listener(4), 8);
}

#[test]
fn a_static_closure_that_mutates_is_boxed_with_its_declared_bounds() {
    let (caller, (keep, kept), mut changes) = (CallerDouble::new(), mpsc::channel(), 0);
    stub(&caller).on_change(any()).answers(move |listener| keep.send(listener).unwrap());

    caller.on_change(move || {
        changes += 1;
        changes
    });

    let mut listener: Box<dyn FnMut() -> u8 + Send> = kept.recv().unwrap();
    assert_eq!([listener(), listener()], [1, 2]);
}

#[double]
trait Archive {
    fn import(&self, source: impl Read) -> io::Result<String>;
    fn count_lines<R: BufRead>(&self, source: &mut R) -> usize;
    fn export(&self, bytes: impl io::Write, text: &mut impl fmt::Write);
}

#[test]
fn an_answer_can_read_from_a_reader() {
    let archive = ArchiveDouble::new();

    stub(&archive).import(any()).answers(|source: &mut dyn Read| io::read_to_string(source));
    stub(&archive).count_lines(any()).answers(|source: &mut dyn BufRead| source.lines().count());

    assert_eq!(archive.import(&b"text"[..]).unwrap(), "text");
    assert_eq!(archive.count_lines(&mut &b"a\nb\n"[..]), 2);
}

#[test]
fn an_answer_can_write_to_a_writer() {
    let (archive, mut bytes, mut text) = (ArchiveDouble::new(), Vec::new(), String::new());
    stub(&archive).export(any(), any()).answers(|bytes: &mut dyn io::Write, text: &mut dyn fmt::Write| {
        bytes.write_all(b"a").unwrap();
        text.write_str("b").unwrap();
    });

    archive.export(&mut bytes, &mut text);

    assert_eq!((bytes, text), (b"a".to_vec(), "b".to_owned()));
}

#[derive(Debug)]
struct Request<'a> {
    path: &'a str,
}

#[double]
trait Server {
    fn tag(&mut self, name: Option<&str>, keys: &[&str], rest: Vec<&u8>, note: Cow<'_, str>) -> String;
    fn handle(&mut self, request: Request<'_>) -> usize;
    fn inspect(&mut self, value: &dyn Debug) -> String;
    fn dump<T: Debug + ?Sized>(&mut self, value: &T) -> u8;
    fn compare<T: PartialEq>(&mut self, left: T, right: T) -> bool;
    fn fill(&mut self, buffer: &mut Vec<u8>);
    fn render(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result;
    fn outline(&self, out: &mut fmt::Formatter) -> fmt::Result;
}

#[test]
fn references_inside_common_containers_are_seen_as_owned_copies() {
    let (mut server, local) = (ServerDouble::new(), String::from("a"));
    stub(&server)
        .tag(Some("a"), ["a", "b"], [1], "a")
        .answers(|name, keys, rest, note| format!("{}{}{}{note}", name.unwrap(), keys[1], rest[0]));

    assert_eq!(server.tag(Some(&local), &[&local, "b"], vec![&1], Cow::Borrowed(&local)), "ab1a");
    drop(local);

    let name = that(|name: &Option<String>| name.is_some());
    let keys = that(|keys: &[String]| keys.len() == 2);
    verify(&server).tag(name, keys, that(|rest: &[u8]| rest == [1]), that(|note: &str| note == "a")).once();
}

#[test]
fn a_type_with_a_lifetime_inside_is_matched_by_its_debug_form() {
    let (mut server, path) = (ServerDouble::new(), String::from("/health"));
    stub(&server).handle(debug_contains("/health")).answers(|request| request.path.len());

    assert_eq!(server.handle(Request { path: &path }), 7);
    drop(path);

    verify(&server).handle(debug_contains("/health")).once();
    verify(&server).handle(debug_contains("/admin")).never();
}

#[test]
fn a_trait_object_is_matched_by_its_debug_form() {
    let (mut server, local) = (ServerDouble::new(), 7);
    stub(&server).inspect(debug_contains("7")).answers(|value| format!("{value:?}"));

    assert_eq!(server.inspect(&Some(&local)), "Some(7)");

    verify(&server).inspect(debug_contains("Some")).once();
}

#[test]
fn another_generic_type_is_erased_but_printed_if_it_is_bound_by_debug() {
    let mut server = ServerDouble::new();
    stub(&server).dump(debug_contains("[1, 2]")).answers(|_: Erased| 1);

    assert_eq!(server.dump(&[1, 2][..]), 1);

    verify(&server).dump(debug_contains("[1, 2]")).once();
}

#[test]
fn a_type_parameter_of_two_parameters_is_erased() {
    let mut server = ServerDouble::new();
    stub(&server).compare(any(), any()).answers(|_: Erased, _: Erased| true);

    assert!(server.compare(1, 2));

    assert_eq!(transcript(&server), "compare(left: _, right: _)\n");
}

#[test]
fn a_mutable_argument_is_seen_as_it_was_when_the_call_began() {
    let (mut server, mut buffer) = (ServerDouble::new(), vec![1]);
    stub(&server).fill([1]).answers(|buffer| buffer.push(2));

    server.fill(&mut buffer);

    assert_eq!(buffer, [1, 2]);
    verify(&server).fill([1]).once();
}

/// Displays itself by calling a function with the formatter.
struct Page<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for Page<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(out)
    }
}

#[test]
fn an_answer_can_write_to_a_formatter() {
    let server = ServerDouble::new();

    stub(&server).render(any()).answers(|out| out.write_str("page"));

    assert_eq!(Page(|out: &mut fmt::Formatter<'_>| server.render(out)).to_string(), "page");
}

#[test]
fn a_command_whose_formatter_has_no_written_lifetime_is_recorded() {
    let server = ServerDouble::new();

    assert_eq!(Page(|out: &mut fmt::Formatter<'_>| server.outline(out)).to_string(), "");

    verify(&server).outline(any()).once();
}

#[test]
fn an_erased_argument_prints_as_a_blank() {
    #[double]
    trait Printer {
        fn show<T>(&self, value: T) -> String;
    }
    let printer = PrinterDouble::new();
    stub(&printer).show(any()).answers(|value| format!("{value:?}"));

    assert_eq!(printer.show(7), "_");
}
