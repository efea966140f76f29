//! The ending `panics`.

use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;
use crate::support::*;

#[double]
trait Odd {
    fn exit(&self, code: u8) -> !;
    fn first<'a>(&self, words: &'a str) -> &'a str;
    fn get<T: 'static>(&self) -> T;
    fn rows(&self) -> impl Iterator<Item = u8>;
    async fn last<'a>(&self, words: &'a str) -> &'a str;
    fn eager(&self, shared: std::rc::Rc<u8>) -> impl Future<Output = ()> + Send;
    fn version() -> u8;
}

#[test]
#[strict]
fn each_matching_call_panics_with_the_text_and_a_command_is_recorded() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").panics("out of {stamps}");

    failure_of(|| mailer.send("ada")).reads("out of {stamps}");
    swallow(|| mailer.send("ada"));
    mailer.send("bob");

    verify(&mailer).send(any()).times(3);
}

#[test]
fn a_command_that_is_stubbed_to_panic_still_has_to_be_verified() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).send(any()).panics("out of stamps");
        swallow(|| mailer.send("ada"));
    })
    .mentions("1 command that")
    .lacks("panicked");
}

#[test]
#[strict]
fn any_method_can_be_stubbed_to_panic() {
    let (odd, statics) = (OddDouble::new(), OddDouble::statics());
    stub(&odd).exit(any()).panics("exit");
    stub(&odd).first(any()).panics("first");
    stub(&odd).get::<u8>().panics("get");
    stub(&odd).rows().panics("rows");
    stub(&statics).version().panics(String::from("version"));

    failure_of(|| odd.exit(1)).reads("exit");
    failure_of(|| odd.first("ada")).reads("first");
    failure_of(|| odd.get::<u8>()).reads("get");
    failure_of(|| odd.rows().count()).reads("rows");
    failure_of(OddDouble::version).reads("version");

    verify(&odd).exit(1).once();
}

#[test]
#[strict]
fn an_async_method_panics_when_it_is_polled() {
    let (odd, pager) = (OddDouble::new(), PagerDouble::new());
    stub(&pager).page(any()).panics("page");
    stub(&odd).last(any()).panics("last");
    stub(&odd).eager(any()).panics("eager");

    let (page, last, eager) = (pager.page("ada"), odd.last("ada"), odd.eager(1.into()));

    failure_of(|| block_on(page)).reads("page");
    failure_of(|| block_on(last)).reads("last");
    failure_of(|| block_on(eager)).reads("eager");
    verify(&pager).page("ada").once();
    verify(&odd).eager(any()).once();
}

#[test]
#[strict]
fn a_stubbed_panic_is_no_fault_of_the_default_body_or_answer_that_it_passes_through() {
    let (mailer, database) = (MailerDouble::new(), DatabaseDouble::new());
    stub(&mailer).send(any()).panics("out of stamps");
    let inner = mailer.clone();
    stub(&database).save(any()).answers(move |name| inner.send_twice(name));

    failure_of(|| database.save("ada")).reads("out of stamps");

    verify(&mailer).send("ada").once();
}

#[test]
fn a_stubbed_panic_does_not_excuse_a_later_panic_of_an_answer() {
    faults_of(|| {
        let database = DatabaseDouble::new();
        stub(&database).save(any()).panics("wanted");
        stub(&database).load(any()).answers(|_| panic!("not wanted"));
        failure_of(|| database.save("ada"));
        failure_of(|| database.load(1));
    })
    .mentions("Database::load panicked")
    .lacks("Database::save");
}
