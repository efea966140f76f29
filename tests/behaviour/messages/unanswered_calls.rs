//! A call that the double could not answer.

use std::rc::Rc;

use doubles::*;

use crate::failure::{failure_of, failure_on_another_thread};

struct Ticket;

#[double]
trait PriceList {
    fn price(&self, item: &str, quantity: u32) -> u32;
    fn quote(&self, grade: char, net: bool, rate: f64, limit: f64, code: Option<u8>) -> u32;
    fn r#type<T: 'static>(&self, key: &str) -> T;
    fn ticket(&self) -> Ticket;
    fn currency(&self) -> Rc<str>;
    fn refresh(&self);
    #[double(skip)]
    fn calibrate(&self);
}

#[test]
fn the_stubs_are_listed_nearest_first_with_the_arguments_that_missed() {
    let prices = PriceListDouble::new();
    stub(&prices).price("tea", matching!(10..)).returns(1);
    stub(&prices).price("jam", 1).returns(2);

    failure_of(|| prices.price("tea", 2)).reads(
        r#"
        PriceList::price was called, but no stub matches it
        on PriceListDouble, made at FILE:LINE

          price(item: "tea", quantity: 2)

        It has 2 stubs (- stubbed, + called):
          price(item: "tea", quantity: matching!(10..)) at FILE:LINE
            `quantity` differs:
              - matching!(10..)
              + 2
          price(item: "jam", quantity: 1) at FILE:LINE
            `item` differs:
              - "jam"
              + "tea"
            `quantity` differs:
              - 1
              + 2

        If this call is right, add before it:
          stub(&price_list).price("tea", 2).returns(todo!());
        "#,
    );
}

#[test]
fn stubs_beyond_the_first_few_are_only_counted() {
    let prices = PriceListDouble::new();

    (1..=8).for_each(|quantity| stub(&prices).price(any(), quantity).returns(1));

    failure_of(|| prices.price("tea", 0)).mentions("It has 8 stubs").mentions("\n  … and 2 more\n");
}

#[test]
fn the_line_to_paste_has_literals_where_they_are_valid_rust() {
    failure_of(|| PriceListDouble::new().quote('a', true, -0.5, f64::INFINITY, Some(1))).reads(
        "
        PriceList::quote was called, but no stub matches it
        on PriceListDouble, made at FILE:LINE

          quote(grade: 'a', net: true, rate: -0.5, limit: inf, code: Some(1))

        It has no stubs.

        If this call is right, add before it, with a value for each `any()` that matters:
          stub(&price_list).quote('a', true, -0.5, any(), any()).returns(todo!());
        ",
    );
}

#[test]
fn the_line_to_paste_has_the_raw_name_and_the_type_arguments() {
    let prices = PriceListDouble::new();
    stub(&prices).r#type::<u8>("size").returns(1);

    failure_of(|| prices.r#type::<bool>("size")).reads(
        r#"
        PriceList::type was called, but no stub matches it
        on PriceListDouble, made at FILE:LINE

          type::<bool>(key: "size")

        It has 1 stub (- stubbed, + called):
          type::<u8>(key: "size") at FILE:LINE
            its generic arguments differ

        If this call is right, add before it:
          stub(&price_list).r#type::<bool>("size").returns(todo!());
        "#,
    );
}

#[test]
fn a_value_that_was_good_for_one_call() {
    let prices = PriceListDouble::new();
    stub(&prices).ticket().returns(Ticket);

    prices.ticket();

    failure_of(|| prices.ticket()).reads(
        "
        PriceList::ticket was called, but its stub is used up
        on PriceListDouble, made at FILE:LINE

          ticket()

        The stub at FILE:LINE returns a value that is not `Clone`, so it was good for one call.
        To make a new one for every call, use `.answers(…)`.
        ",
    );
}

#[test]
fn an_answer_that_was_good_for_one_call() {
    let prices = PriceListDouble::new();
    stub(&prices).ticket().answers_once(|| Ticket);

    prices.ticket();

    failure_of(|| prices.ticket()).reads(
        "
        PriceList::ticket was called, but its stub is used up
        on PriceListDouble, made at FILE:LINE

          ticket()

        The stub at FILE:LINE was ended with `answers_once`, and has served its one call.
        If the code is right to call again, use `.answers(…)`.
        ",
    );
}

#[test]
fn a_value_that_belongs_to_another_thread() {
    let prices = PriceListDouble::new();
    stub(&prices).currency().returns("EUR".into());

    failure_on_another_thread(|| prices.currency()).reads("
        PriceList::currency was called, but its stub belongs to another thread
        on PriceListDouble, made at FILE:LINE

          currency()

        The stub at FILE:LINE holds a value or closure that is not `Send`, so it works only on the thread that made the stub.
        Call it on that thread, or build the value inside `.answers(…)`.
        ");
}

#[test]
fn an_answer_that_re_enters_itself() {
    let prices = PriceListDouble::new();
    let inner = prices.clone();
    stub(&prices).refresh().answers(move || inner.refresh());

    failure_of(|| prices.refresh()).reads(
        "
        PriceList::refresh was called, but its stub re-entered itself
        on PriceListDouble, made at FILE:LINE

          refresh()

        The stub at FILE:LINE serves one call at a time, and this call came from inside it.
        Add a newer stub that matches the inner call.
        ",
    );
}

#[test]
fn a_dummy() {
    failure_of(|| PriceListDouble::dummy().price("tea", 2)).reads(r#"
        PriceList::price was called, but this double is a dummy
        on PriceListDouble, made at FILE:LINE

          price(item: "tea", quantity: 2)

        A dummy must never be called. If this call is right, make the double with `PriceListDouble::new()` instead.
        "#);
}

#[test]
fn a_skipped_method() {
    failure_of(|| PriceListDouble::new().calibrate()).reads(
        "
        PriceList::calibrate was called, but it is marked `#[double(skip)]`
        on PriceListDouble, made at FILE:LINE

        Give it a default body, serve it with a fake, or remove `skip`.
        ",
    );
}

#[test]
fn statics_that_no_test_holds() {
    #[double]
    trait Season {
        fn is_frosty(week: u8) -> bool;
    }

    failure_of(|| SeasonDouble::is_frosty(3)).reads(
        "
        Season::is_frosty was called, but no test holds its statics

          is_frosty(week: 3)

        A method with no receiver is stubbed and recorded while a test holds them:
          let statics = SeasonDouble::statics();
          stub(&statics).is_frosty(3).returns(todo!());
        ",
    );
}

#[test]
fn an_answer_for_a_parameter_that_hides_a_lifetime() {
    struct Request<'a>(&'a str);
    #[double]
    trait Server {
        fn size(&self, request: Request) -> usize;
    }
    let server = ServerDouble::new();
    stub(&server).size(any()).answers(|request| request.0.len());

    failure_of(|| server.size(Request(&String::from("/")))).reads(
        "
        Server::size was called, but its answer cannot take the arguments
        on ServerDouble, made at FILE:LINE

        If a parameter's type hides a lifetime, write it in the trait: `Request<'_>` for `Request`.
        If a parameter names `Self`, call the method on the double itself and not through `backed_by`.
        ",
    );
}

#[test]
fn an_output_that_is_not_send_awaited_on_another_thread() {
    #[double]
    trait Rates {
        fn currency(&self) -> futures::future::BoxFuture<'static, Rc<str>>;
    }
    let rates = RatesDouble::new();
    stub(&rates).currency().returns("EUR".into());

    let call = rates.currency();

    failure_on_another_thread(|| futures::executor::block_on(call)).reads("
        Rates::currency was called on one thread and awaited on another, but its output is not known to be `Send`
        on RatesDouble, made at FILE:LINE

        Await it on the thread that called it. If the output is a type parameter, a `Send` bound also does.
        ");
}

#[test]
fn a_method_that_cannot_be_stubbed() {
    #[double]
    trait Settings {
        fn load<T: Default>(&self, key: &str) -> T;
    }

    failure_of(|| SettingsDouble::new().load::<u8>("size")).reads(
        r#"
        Settings::load was called, but nothing serves it
        on SettingsDouble, made at FILE:LINE

          load(key: "size")

        It cannot be stubbed: try to, and the compiler says why. A default body can serve it, and so can a fake unless it names `Self`.
        "#,
    );
}

#[test]
fn a_stub_that_returns_self_called_through_a_fake() {
    #[double(fake)]
    trait Session: Sized {
        fn fork(&self) -> Self;
    }
    let session = SessionDouble::new();
    stub(&session).fork().returns(SessionDouble::new());

    failure_of(|| session.backed_by(SessionDouble::new()).fork()).reads(
        "
        Session::fork was called, but its stub cannot serve a backed double
        on SessionDouble, made at FILE:LINE

          fork()

        The stub at FILE:LINE gives a `SessionDouble` where the method names `Self`. Call it on the double itself.
        ",
    );
}

#[test]
fn a_type_argument_is_shown_as_a_test_would_write_it() {
    #[double]
    trait Registry {
        fn get<T: 'static>(&self) -> Option<T>;
    }

    failure_of(|| RegistryDouble::new().get::<Vec<String>>())
        .mentions("stub(&registry).get::<Vec<String>>().returns(");
}

#[test]
fn a_text_too_long_to_paste_becomes_any() {
    #[double]
    trait Index {
        fn find(&self, text: &str) -> u8;
    }

    failure_of(|| IndexDouble::new().find(&"x".repeat(100))).mentions("stub(&index).find(any())");
}

#[test]
fn queued_stubs_are_listed_with_the_calls_that_they_have_left() {
    let price_list = PriceListDouble::new();
    stub(&price_list).price("jam", any()).for_calls(2).returns(1);
    stub(&price_list).price(any(), any()).for_one_call().returns(2);
    price_list.price("tea", 1);

    failure_of(|| price_list.price("tea", 2)).reads(
        r#"
        PriceList::price was called, but no stub matches it
        on PriceListDouble, made at FILE:LINE

          price(item: "tea", quantity: 2)

        It has 2 stubs (- stubbed, + called):
          price(item: any(), quantity: any()) at FILE:LINE, queued for 1 call and used up
          price(item: "jam", quantity: any()) at FILE:LINE, queued with 2 calls left
            `item` differs:
              - "jam"
              + "tea"

        If this call is right, add before it:
          stub(&price_list).price("tea", 2).returns(todo!());
        "#,
    );
}

#[test]
fn a_long_queue_that_is_used_up_does_not_hide_the_stub_that_nearly_matched() {
    let price_list = PriceListDouble::new();
    stub(&price_list).price("jam", 100).returns(1);
    for quantity in 0..10 {
        stub(&price_list).price(any(), quantity).for_one_call().returns(2);
        price_list.price("tea", quantity);
    }

    failure_of(|| price_list.price("jam", 101)).mentions("used up").mentions("- 100");
}
