//! The words of a strict test's failure, and their limits.

use doubles::*;

use crate::failure::failure_of;
use crate::support::*;

#[double]
trait AuditLog {
    fn note(&self, level: u8, words: Vec<String>);
    fn wide(&self, a: &str, b: &str, c: &str, d: &str);
    fn find(&self, words: Vec<String>) -> u8;
    fn put(&self, value: Unprintable);
}

struct Unprintable;

impl std::fmt::Debug for Unprintable {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        panic!("it cannot be printed")
    }
}

#[test]
fn commands_are_listed_in_order_under_each_double() {
    faults_of(|| {
        let (log, _quiet, mailer) = (AuditLogDouble::new(), MailerDouble::new(), MailerDouble::new());
        mailer.send("eve");
        log.note(1, vec!["sent".to_owned()]);
        mailer.ping(2);
    })
    .reads(
        r#"
        this strict test ended with calls that it did not account for

        AuditLogDouble, made at FILE:LINE
        It received 1 command that no `verify` matched:
          AuditLog::note(level: 1, words: ["sent"])
        If that is right, add:
          verify(&audit_log).note(1, ["sent"]).once();

        MailerDouble, made at FILE:LINE
        It received 2 commands that no `verify` matched:
          Mailer::send(to: "eve")
          Mailer::ping(number: 2)
        For each that is right, add:
          verify(&mailer).send("eve").once();
          verify(&mailer).ping(2).once();

        If a double's commands do not matter here, write `allow_other_calls(&audit_log)`.
        "#,
    );
}

#[test]
fn the_line_to_paste_counts_every_call_that_it_would_match() {
    let act = || {
        let log = AuditLogDouble::new();
        for (level, word) in [(1, "a"), (1, "b"), (1, "c")] {
            // A list this long is not pasted.
            log.note(level, vec![word.to_owned(); 20]);
        }
        log.note(2, Vec::new());
        log.wide("", "", "", "");
        verify(&log).note(1, ["a"; 20]).once();
        verify(&log).note(2, any()).once();
        verify(&log).wide(any(), any(), any(), any()).once();
        log
    };

    faults_of(act).mentions(
        "with a value for each `any()` that matters:\n  verify(&audit_log).note(1, any()).times(3);",
    );
    strictly(|| verify(&act()).note(1, any()).times(3));
}

#[test]
fn the_line_to_paste_for_a_list_of_literals_does_not_approve_other_lists() {
    faults_of(|| {
        let log = AuditLogDouble::new();
        log.note(1, vec!["git".to_owned(), "status".to_owned()]);
        log.note(1, vec!["git".to_owned(), "reset".to_owned()]);
    })
    .mentions("add:\n  verify(&audit_log).note(1, [\"git\", \"status\"]).once();");
}

#[test]
fn each_distinct_call_gets_one_line_to_paste_even_behind_many_repeats() {
    let failure = faults_of(|| {
        let mailer = MailerDouble::new();
        (0..50).for_each(|_| mailer.ping(1));
        mailer.send("eve");
        (2..20).for_each(|number| mailer.ping(number));
    });

    failure.mentions(":\n  verify(&mailer).ping(1).times(50);\n  verify(&mailer).send(\"eve\").once();\n");
    assert_eq!(failure.text().matches("verify(&mailer)").count(), 20);
}

#[test]
fn a_call_whose_type_is_a_closure_gets_no_line_to_paste() {
    #[double]
    trait Pool {
        fn spawn<F: Future + 'static>(&self, task: F);
        fn time<F: Future + 'static>(&self, task: F) -> u8;
    }

    faults_of(|| PoolDouble::new().spawn(async {})).mentions("`seen_as`").lacks("verify(&");
    failure_of(|| PoolDouble::new().time(async {})).mentions("`seen_as`").lacks("stub(&");
}

#[test]
fn focused_is_advised_only_to_a_test_that_has_verified_something() {
    let advice = "#[strict(focused)]";

    faults_of(|| stray("eve")).lacks(advice);
    faults_of(|| {
        verify(&PagerDouble::new()).page(any()).never();
        stray("eve");
    })
    .mentions(advice);
}

#[test]
fn a_failed_call_is_quoted() {
    faults_of(|| {
        let database = DatabaseDouble::new();
        for id in [7, 8] {
            failure_of(|| database.load(id));
        }
    })
    .reads(
        "
        this strict test ended with calls that it did not account for

        DatabaseDouble, made at FILE:LINE
        It failed 2 calls. The first was at FILE:LINE:
          Database::load was called, but no stub matches it
          on DatabaseDouble, made at FILE:LINE

            load(id: 7)

          It has no stubs.

          If this call is right, add before it:
            stub(&database).load(7).returns(todo!());

        If the test provoked a failure on purpose, call `clear_calls` on that double afterwards.
        ",
    );
}

#[test]
fn each_method_that_panicked_is_named_once() {
    faults_of(|| {
        let database = DatabaseDouble::new();
        stub(&database).load(any()).answers(|_| panic!("no such row"));
        stub(&database).save(any()).answers(|_| panic!("read-only"));
        failure_of(|| database.load(1));
        swallow(|| database.load(2));
        swallow(|| database.save("ada"));
    })
    .reads(
        r#"
        this strict test ended with calls that it did not account for

        DatabaseDouble, made at FILE:LINE
        Code that it ran for Database::load, Database::save panicked, and the panic did not reach this test: an answer, a fake, a default body or a matcher.

        If the test wants a panic, end the stub of `load` with `.panics("…")`.
        "#,
    );
}

#[test]
fn each_way_of_making_a_double_gives_its_line() {
    let line = line!();
    let makers: [fn() -> MailerDouble; 3] = [
        || MailerDouble::new(), // Each has a line of its own.
        || MailerDouble::default(),
        || MailerDouble::dummy(),
    ];

    for (make, line) in makers.into_iter().zip(line + 2..) {
        faults_of(|| failure_of(|| make().quota())).mentions(&format!("made at {}:{line}:", file!()));
    }
}

#[test]
fn an_argument_whose_debug_panics_does_not_hide_its_double() {
    faults_of(|| AuditLogDouble::new().put(Unprintable)).mentions("the `Debug` of an argument panicked");
}

#[test]
fn of_many_commands_and_doubles_the_first_are_shown_and_the_rest_counted() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        (0..=255).for_each(|number| mailer.ping(number));
    })
    .mentions("Mailer::ping(number: 9)\n  … and 246 more\n");
    faults_of(|| {
        let first = MailerDouble::new();
        (1..1000).for_each(|number| stray(&number.to_string()));
        first.send("0");
    })
    .is_short()
    .mentions(r#"send("0").once();"#)
    .mentions("send(\"5\").once();\n\n… and 994 more doubles with faults\n");
}

#[test]
fn however_long_the_faults_each_double_keeps_its_line_to_paste() {
    for (doubles, width) in [(1, 5), (1, 1000), (2, 1000), (3, 30), (6, 5), (6, 1000), (40, 1000)] {
        let failure = faults_of(|| {
            for number in 0..doubles {
                let (log, long) = (AuditLogDouble::new(), "é".repeat(width));
                let words = |stub| (0..50).map(|word| format!("{stub}{word}{long}")).collect::<Vec<_>>();
                (0..8).for_each(|number| stub(&log).find(words(number)).returns(1));
                stub(&log).note(any(), any()).answers(|_, _| panic!("full"));
                (0..20).for_each(|_| log.wide(&number.to_string(), &long, &long, &long));
                failure_of(|| log.note(1, Vec::new()));
                failure_of(|| log.find(words(9)));
            }
        });

        failure.is_short().mentions("allow_other_calls").mentions(".panics(").mentions("clear_calls");
        failure.mentions("AuditLog::find was called, but no stub matches it");
        for number in 0..doubles.min(6) {
            failure.mentions(&format!("\n  verify(&audit_log).wide(\"{number}\", "));
        }
    }
}
