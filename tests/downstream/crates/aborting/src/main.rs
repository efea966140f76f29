//! Runs one scenario after a first panic, in a build where panics do not unwind.
//!
//! On `wasm32` a harness goes on to the next test with the thread still panicking. Here the only code that runs
//! after a panic is the panic hook, so the scenario runs there.

use doubles::*;

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

#[double]
trait Alarm {
    fn ring();
    fn volume() -> u8 {
        0
    }
}

fn greeted() -> MailerDouble {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    mailer
}

#[strict]
fn run_strictly(test: fn()) {
    test();
}

fn run(scenario: &str) {
    match scenario {
        "verify" => verify(&greeted()).send("ada").never(),
        "verify_no_other_calls" => verify_no_other_calls(&greeted()),
        "failed_call" => {
            let mailer = MailerDouble::new();
            stub(&mailer).send(any()).answers_once(|_| ());
            mailer.send("ada");
            mailer.send("bob");
        }
        "unfinished_chain" => drop(verify(&greeted()).send("ada")),
        "strict_test" => run_strictly(|| drop(greeted())),
        "correct_test" => run_strictly(|| {
            verify(&greeted()).send("ada").once();
            assert_eq!(AlarmDouble::volume(), 0);
            verify(&AlarmDouble::statics()).ring().never();
        }),
        unknown => println!("there is no scenario `{unknown}`"),
    }
}

fn main() {
    let scenario = std::env::args().nth(1).expect("the name of a scenario");
    std::panic::set_hook(Box::new(move |_| {
        println!("started");
        run(&scenario);
        println!("returned");
    }));
    run_strictly(|| {
        let statics = AlarmDouble::statics();
        stub(&statics).volume().returns(9);
        AlarmDouble::ring();
        panic!("the first test fails, and drops nothing");
    });
}
