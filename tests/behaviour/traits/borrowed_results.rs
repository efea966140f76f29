//! Results that borrow from `self` or from an argument.

use std::borrow::Cow;
use std::fmt::Display;

use doubles::*;
use futures::executor::block_on;

#[derive(Debug, PartialEq)]
struct User(u8);

#[double]
trait Directory {
    fn name(&self) -> &str;
    fn find(&self, name: &str) -> Option<&User>;
    fn all(&self) -> std::io::Result<Vec<&User>>;
    fn title(&self) -> Cow<'_, str>;
    fn motto(&self) -> &dyn Display;
    fn scores(&mut self) -> &mut Vec<u8>;
    fn users(&self) -> Box<dyn Iterator<Item = &User> + '_>;
    fn first_word<'t>(&self, text: &'t str) -> &'t str;
    fn longer<'t>(&'t self, left: &'t str, right: &'t str) -> &'t str;
    fn tail<'b>(&self, buffer: &'b mut [u8]) -> &'b mut [u8];
    async fn owner(&self) -> &User;
    async fn trimmed<'t>(&self, text: &'t str) -> &'t str;
}

#[test]
fn a_borrow_of_self_is_stubbed_with_static_data() {
    let directory = DirectoryDouble::new();

    stub(&directory).name().returns("staff");
    stub(&directory).title().returns(Cow::Borrowed("Staff"));
    stub(&directory).motto().returns(&7);

    assert_eq!(format!("{} {} {}", directory.name(), directory.title(), directory.motto()), "staff Staff 7");
}

#[test]
fn a_leaked_value_repeats_although_it_is_not_clone() {
    let directory = DirectoryDouble::new();

    stub(&directory).find("ada").returns(Some(leak(User(1))));
    stub(&directory).all().returns(Ok(vec![leak(User(2))]));

    assert_eq!([directory.find("ada"), directory.find("ada")], [Some(&User(1)); 2]);
    assert_eq!([directory.all().unwrap(), directory.all().unwrap()], [[&User(2)]; 2]);
}

#[test]
fn an_answer_can_leak_a_new_value_for_each_call() {
    let directory = DirectoryDouble::new();

    stub(&directory).find(any()).answers(|name| Some(leak(User(name.len() as u8))));

    assert_eq!(directory.find("ada"), Some(&User(3)));
}

#[test]
fn a_mutable_borrow_is_stubbed_with_leak_mut() {
    let mut directory = DirectoryDouble::new();

    stub(&directory).scores().returns(leak_mut(vec![1]));

    assert_eq!(directory.scores().pop(), Some(1));
}

#[test]
fn a_boxed_iterator_of_borrows_is_stubbed_with_static_ones() {
    let directory = DirectoryDouble::new();

    stub(&directory).users().answers(|| Box::new([User(1), User(2)].iter()));

    assert_eq!(directory.users().collect::<Vec<_>>(), [&User(1), &User(2)]);
}

#[test]
fn an_answer_can_borrow_from_an_argument() {
    let (directory, text) = (DirectoryDouble::new(), String::from("sweet pea"));

    stub(&directory).first_word(any()).answers(|text| text.split(' ').next().unwrap());
    stub(&directory)
        .longer(any(), any())
        .answers(|left, right| if left.len() > right.len() { left } else { right });

    assert_eq!([directory.first_word(&text), directory.longer("a", &text)], ["sweet", "sweet pea"]);
}

#[test]
fn an_answer_can_borrow_mutably_from_an_argument() {
    let (directory, mut buffer) = (DirectoryDouble::new(), [1, 2]);
    stub(&directory).tail(any()).answers(|buffer| &mut buffer[1..]);

    directory.tail(&mut buffer)[0] = 9;

    assert_eq!(buffer, [1, 9]);
}

#[test]
fn a_borrow_of_an_argument_can_be_stubbed_with_static_data() {
    let directory = DirectoryDouble::new();

    stub(&directory).first_word(any()).returns("word");

    assert_eq!(directory.first_word(&String::from("text")), "word");
}

#[test]
fn an_async_output_can_borrow() {
    let (directory, text) = (DirectoryDouble::new(), String::from(" a "));

    stub(&directory).owner().answers_async(|| async { leak(User(1)) });
    stub(&directory).trimmed(any()).answers(str::trim);

    assert_eq!((block_on(directory.owner()), block_on(directory.trimmed(&text))), (&User(1), "a"));
}
