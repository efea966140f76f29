//! `seen_as`: what a test sees of a parameter.

use std::cell::Cell;
use std::fmt::{self, Debug};
use std::rc::Rc;
use std::sync::mpsc::{Sender, TryRecvError, channel};

use async_trait::async_trait;
use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

struct Letter<'a> {
    to: &'a str,
    pages: u8,
}

/// Is not `Clone`.
#[derive(Debug, PartialEq)]
struct Address(String);

#[double(fake)]
trait Post {
    #[double(command)]
    fn send(
        &self,
        #[double(seen_as = |letter| -> Address { Address(letter.to.to_owned()) })] letter: Letter<'_>,
    ) -> u8 {
        letter.pages
    }

    #[double(command)]
    fn note<T: Debug + ?Sized>(
        &self,
        #[double(seen_as = |it| -> Address { Address(format!("{it:?}")) })] it: &T,
    ) -> usize;

    fn fill(&self, #[cfg_attr(test, double(seen_as = |page| -> usize { page.len() }))] page: &mut Vec<u8>);
}

fn address(text: &str) -> Address {
    Address(text.to_owned())
}

#[test]
fn matchers_and_transcripts_get_the_seen_value() {
    let post = PostDouble::new();
    stub(&post).send(address("bob")).returns(0);

    assert_eq!(post.send(Letter { to: "bob", pages: 2 }), 0);

    verify(&post).send(address("bob")).once();
    assert_eq!(transcript(&post), "send(letter: Address(\"bob\"))\n");
}

#[test]
fn a_failure_shows_the_seen_value() {
    failure_of(|| PostDouble::new().note(&7)).mentions("Address(\"7\")");
}

#[test]
fn an_answer_a_default_body_and_a_fake_get_the_argument() {
    let (post, fake) = (PostDouble::new(), PostDouble::new());
    stub(&post).send(address("ada")).answers(|letter| letter.pages * 10);
    stub(&fake).send(any()).answers(|letter| letter.pages + 1);

    assert_eq!(post.send(Letter { to: "ada", pages: 2 }), 20);
    assert_eq!(post.send(Letter { to: "bob", pages: 2 }), 2);
    assert_eq!(post.backed_by(fake).send(Letter { to: "bob", pages: 2 }), 3);

    verify(&post).send(address("ada")).once();
    verify(&post).send(address("bob")).times(2);
}

#[test]
fn an_answer_borrows_the_seen_value_of_a_generic_argument() {
    let post = PostDouble::new();
    stub(&post).note(any()).answers(|seen| seen.0.len());

    assert_eq!(post.note(&[1, 2][..]), 6);

    verify(&post).note(address("[1, 2]")).once();
}

#[test]
fn it_is_seen_before_the_call_changes_it() {
    let (post, mut page, length) = (PostDouble::new(), vec![1], Captor::new());
    stub(&post).fill(1).answers(|page| page.push(2));

    post.fill(&mut page);

    verify(&post).fill(&length).once();
    assert_eq!((length.one(), page), (1, vec![1, 2]));
}

#[test]
fn the_argument_is_not_kept() {
    struct Order(u8, #[expect(dead_code)] Sender<()>);
    #[double]
    trait Kitchen {
        fn cook(#[double(seen_as = |Order(table, _)| -> u8 { *table })] order: Order);
    }
    let (statics, (sender, receiver)) = (KitchenDouble::statics(), channel());

    KitchenDouble::cook(Order(4, sender));

    assert_eq!(receiver.try_recv(), Err(TryRecvError::Disconnected));
    verify(&statics).cook(4).once();
}

#[test]
fn an_async_method_runs_it_once_at_the_first_poll() {
    #[double]
    trait Meter {
        async fn read(
            &self,
            #[double(seen_as = |count| -> u8 { count.replace(count.get() + 1) })] count: Rc<Cell<u8>>,
        );
    }
    let (meter, count) = (MeterDouble::new(), Rc::new(Cell::new(0)));
    stub(&meter).read(8).returns(());
    stub(&meter).read(9).returns(());

    let future = meter.read(count.clone());
    count.set(5);
    block_on(future);

    assert_eq!(count.get(), 6);
    verify(&meter).read(5).once();
}

#[test]
fn it_works_below_async_trait_with_a_default_body() {
    #[async_trait]
    #[double]
    trait Courier: Sync {
        #[double(command)]
        async fn carry(
            &self,
            #[double(seen_as = |letter| -> &'static str { leak(letter.to.to_owned()) })] letter: Letter<'_>,
        ) -> u8 {
            letter.pages
        }
    }
    let courier = CourierDouble::new();

    assert_eq!(block_on(courier.carry(Letter { to: "ada", pages: 3 })), 3);

    verify(&courier).carry("ada").once();
}

#[test]
fn only_a_type_parameter_that_tests_meet_is_in_the_turbofish() {
    #[double]
    trait Jobs {
        fn run<F, R, Tag: 'static>(&self, #[double(seen_as = |_| -> () {})] job: F)
        where
            F: Fn() -> R + 'static,
            R: 'static;
        fn first<T: Clone + 'static, const N: usize>(
            &self,
            #[double(seen_as = |all| -> T { all[0].clone() })] all: [T; N],
        );
    }
    let jobs = JobsDouble::new();

    jobs.run::<_, _, char>(|| 1);
    jobs.first([7_u8, 8]);

    verify(&jobs).run::<char>(any()).once();
    verify(&jobs).first::<u8>(7).once();
    verify(&jobs).first::<u16>(any()).never();
}

#[test]
fn a_supertraits_closure_can_name_its_parameters() {
    #[double(extendable)]
    trait Index<K: Clone> {
        type Size: From<u8>;
        fn add<T: Into<K> + Copy>(
            &self,
            #[double(seen_as = |key| -> (K, Self::Size) { (Into::<K>::into(*key), Self::Size::from(1_u8)) })]
            key: T,
        );
    }
    #[double(extends(Index<u64>))]
    trait Catalogue<T>: Index<u64, Size = u16> {}
    let catalogue = CatalogueDouble::<()>::new();

    fn fill(catalogue: &impl Catalogue<()>) {
        catalogue.add(3_u8);
    }
    fill(&catalogue);

    verify(&catalogue).add((3, 1)).once();
}

#[test]
fn it_cures_a_hidden_lifetime_and_a_name_like_a_senders() {
    #[derive(Clone, Debug, PartialEq)]
    struct MailSender<T>(T);
    #[double]
    trait Page {
        fn print(
            &self,
            #[double(seen_as = |out| -> bool { out.alternate() })] out: &mut fmt::Formatter,
        ) -> fmt::Result;
        fn sign(&self, #[double(seen_as = |by| -> MailSender<u8> { by.clone() })] by: MailSender<u8>);
    }
    impl fmt::Display for PageDouble {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.print(out)
        }
    }
    let page = PageDouble::new();
    stub(&page).print(true).answers(|out| out.write_str("wide"));

    page.sign(MailSender(1));

    assert_eq!(format!("{page:#}"), "wide");
    verify(&page).sign(MailSender(1)).once();
}

#[test]
fn a_strict_test_sees_a_panic_in_the_closure() {
    #[double]
    trait Scale {
        fn weigh(&self, #[double(seen_as = |text| -> u8 { text.parse().unwrap() })] text: &str);
    }
    #[strict]
    fn swallowing() {
        failure_of(|| ScaleDouble::new().weigh("heavy"));
    }

    failure_of(swallowing).mentions("weigh");
}
