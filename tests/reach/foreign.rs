//! `foreign`: a trait of another crate.

use std::io::{self, Write};

use async_trait::async_trait;
use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

/// Stands for another crate.
mod theirs {
    pub(super) trait Faulty {
        type Fault;
    }

    pub(super) trait Lamp: Faulty {
        const WATTS: [u8; 2];
        fn switch(&mut self, on: bool) -> Result<(), Self::Fault>;
        fn colour(&self) -> String;
    }

    pub(super) trait Handler<Request> {
        type Reply;
        fn handle(&self, request: Request) -> Self::Reply;
    }

    #[async_trait::async_trait]
    pub(super) trait Queue {
        async fn push(&self, job: &str) -> Result<(), String>;
    }
}

#[double(foreign = Write, extendable, fake)]
trait Write {
    #[double(command)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;
    fn flush(&mut self) -> io::Result<()>;
}

#[test]
fn provided_methods_keep_their_real_bodies() {
    let mut file = WriteDouble::new();
    stub(&file).write(any()).answers(|_| Ok(1));

    file.write_all(b"hi").unwrap();

    assert_eq!(transcript(&file), "write(bytes: [104, 105])\nwrite(bytes: [105])\n");
}

#[test]
fn a_method_is_a_query_whatever_its_signature() {
    let mut file = WriteDouble::new();
    failure_of(|| WriteDouble::new().flush()).mentions("Write::flush");
    stub(&file).flush().returns(Ok(()));

    file.flush().unwrap();

    assert_eq!(transcript(&file), "");
}

#[test]
fn a_real_implementation_can_be_the_fake() {
    let file = WriteDouble::new();
    let mut backed = file.backed_by(Vec::new());

    backed.write_all(b"ab").unwrap();

    assert_eq!(backed.fake(), b"ab");
    verify(&file).write(b"ab").once();
}

#[test]
fn a_trait_of_your_own_can_extend_it() {
    #[double(extends(Write))]
    trait Journal: Write {
        fn seal(&mut self);
    }
    let mut journal = JournalDouble::new();
    stub(&journal).write(any()).answers(|bytes| Ok(bytes.len()));

    journal.write_all(b"end").unwrap();
    journal.seal();

    in_order([verify(&journal).write(b"end").once(), verify(&journal).seal().once()]);
}

#[double(foreign = theirs::Faulty, extendable)]
trait HasFault {
    type Fault;
}

#[double(foreign = theirs::Lamp, extends(HasFault))]
trait Lamp: theirs::Faulty {
    const WATTS: [u8; 2] = [40; 1 + 1];

    #[double(command)]
    fn switch(&mut self, on: bool) -> Result<(), Self::Fault>;

    #[double(skip)]
    fn colour(&self) -> String {
        "white".to_owned()
    }
}

#[test]
fn it_can_extend_another_that_is_restated_under_any_name() {
    let mut lamp = LampDouble::<u8>::new();
    stub(&lamp).switch(false).returns(Err(3));

    assert_eq!(theirs::Lamp::switch(&mut lamp, true), Ok(()));
    assert_eq!(theirs::Lamp::switch(&mut lamp, false), Err(3));
}

#[test]
fn a_restated_default_serves_where_the_real_trait_has_none() {
    assert_eq!(<LampDouble<u8> as theirs::Lamp>::WATTS, [40, 40]);
    assert_eq!(theirs::Lamp::colour(&LampDouble::<u8>::new()), "white");
}

#[test]
fn its_parameters_are_passed_to_the_real_trait() {
    #[double(foreign = theirs::Handler, extendable)]
    trait Handler<Request> {
        type Reply;
        fn handle(&self, request: Request) -> Self::Reply;
    }
    #[double(extends(Handler<char>))]
    trait Keyboard: theirs::Handler<char, Reply = bool> {}
    let (handler, keyboard) = (HandlerDouble::<u8, String>::new(), KeyboardDouble::new());
    stub(&handler).handle(1).returns("one".to_owned());
    stub(&keyboard).handle('y').returns(true);

    assert_eq!(theirs::Handler::handle(&handler, 1), "one");
    assert!(theirs::Handler::handle(&keyboard as &dyn Keyboard, 'y'));
}

#[test]
fn the_path_can_choose_the_arguments() {
    #[double(foreign = AsRef<str>)]
    trait Text {
        fn as_ref(&self) -> &str {
            "blank"
        }
    }
    let text = TextDouble::new();
    assert_eq!(text.as_ref(), "blank");

    stub(&text).as_ref().returns("written");

    assert_eq!(text.as_ref(), "written");
}

#[test]
fn it_replaces_the_standard_trait_that_a_double_would_get() {
    #[double(foreign = std::fmt::Display, extendable)]
    trait Display {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
    }
    #[double(extends(Display))]
    trait Problem: std::error::Error {}
    let problem = ProblemDouble::new();
    stub(&problem).fmt(any()).answers(|out| out.write_str("it broke"));

    assert_eq!((&problem as &dyn Problem).to_string(), "it broke");
}

#[test]
fn async_trait_can_stand_on_either_side() {
    #[double(foreign = theirs::Queue)]
    #[async_trait]
    trait Below {
        #[double(command)]
        async fn push(&self, job: &str) -> Result<(), String>;
    }
    #[async_trait]
    #[double(foreign = theirs::Queue)]
    trait Above {
        #[double(command)]
        async fn push(&self, job: &str) -> Result<(), String>;
    }
    let (below, above) = (BelowDouble::new(), AboveDouble::new());

    for queue in [&below as &dyn theirs::Queue, &above] {
        block_on(queue.push("mail")).unwrap();
    }

    verify(&below).push("mail").once();
    verify(&above).push("mail").once();
}
