//! Random sequences of lasting and queued stubs, calls, verifications and clears agree with a plain reference model,
//! and so does the verdict of a strict or focused test that ends after them.

use std::collections::HashSet;
use std::fmt::Write;

use doubles::*;
use fastrand::Rng;

use crate::failure::{Failure, outcome_of};
use crate::support::strictly;

const SEEDS: u64 = 200;
const STRICT_SEEDS: u64 = 2000;
const STEPS: usize = 40;
const KEYS: u8 = 3;

#[double]
trait Machine {
    fn read(&self, key: u8) -> u8;
    fn write(&self, key: u8) -> Result<(), u8>;
    /// No step verifies this command, so a focused test never watches it.
    fn log(&self);
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Read,
    Write,
}

#[derive(Clone, Copy, Debug)]
enum Keys {
    Any,
    Equal(u8),
    Below(u8),
}

#[derive(Clone, Debug)]
enum Ending {
    Returns(u8),
    InOrder(Vec<u8>),
    AnswersKeyPlus(u8),
    AnswersOnce(u8),
    AnswerPanics,
    Panics,
}

#[derive(Clone, Debug)]
enum Step {
    /// `calls` is the number given to `for_calls`, or `None` for a lasting stub.
    Stub {
        method: Method,
        keys: Keys,
        calls: Option<usize>,
        ending: Ending,
    },
    Call(Method, u8),
    Log,
    Verify {
        keys: Keys,
        least: usize,
        most: usize,
    },
    VerifyAtLeast(Keys, usize),
    AllowOtherCalls,
    InOrder(Keys, Keys),
    NoOtherCalls,
    Transcript,
    Clear,
}

/// What a strict test would hold against the double.
#[derive(Debug, Default, PartialEq)]
struct Faults {
    has_failed: bool,
    has_panicked: bool,
    stubs_with_calls_left: usize,
    commands: usize,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Passed,
    Failed,
    Value(u8),
    Text(String),
}

impl Keys {
    fn random(rng: &mut Rng) -> Self {
        [Self::Any, Self::Equal(rng.u8(..KEYS)), Self::Below(rng.u8(..KEYS))][rng.usize(..3)]
    }

    fn contains(self, key: u8) -> bool {
        match self {
            Self::Any => true,
            Self::Equal(wanted) => key == wanted,
            Self::Below(limit) => key < limit,
        }
    }
}

impl Step {
    fn random(rng: &mut Rng) -> Self {
        let method = if rng.u8(..3) == 0 { Method::Read } else { Method::Write };
        let (keys, value, least) = (Keys::random(rng), rng.u8(..100), rng.usize(..3));
        let calls = rng.bool().then(|| rng.usize(..4));
        let stub = |ending| Self::Stub { method, keys, calls, ending };
        match rng.u8(..28) {
            0 => stub(Ending::Returns(value)),
            1 => stub(Ending::InOrder((value..=value + rng.u8(..3)).collect())),
            2 => stub(Ending::AnswersKeyPlus(value)),
            3 => stub(Ending::AnswersOnce(value)),
            4..12 => Self::Call(method, rng.u8(..KEYS)),
            12..16 => Self::Verify { keys, least, most: least + rng.usize(..3) },
            16 => Self::InOrder(keys, Keys::random(rng)),
            17..19 => Self::NoOtherCalls,
            19 => Self::Transcript,
            20 => stub(Ending::AnswerPanics),
            21 => stub(Ending::Panics),
            22..24 => Self::VerifyAtLeast(keys, least),
            24 if rng.bool() => Self::AllowOtherCalls,
            25 => Self::Log,
            _ => Self::Clear,
        }
    }
}

struct Stub {
    method: Method,
    keys: Keys,
    calls: Option<usize>,
    ending: Ending,
    uses: usize,
}

impl Stub {
    fn has_calls_left(&self) -> bool {
        self.calls.is_some_and(|calls| self.uses < calls)
    }
}

/// A recorded command.
struct Written {
    /// The key of a `write`, or `None` for a `log`.
    key: Option<u8>,
    verified: bool,
    shown: bool,
}

#[derive(Default)]
struct Model {
    stubs: Vec<Stub>,
    writes: Vec<Written>,
    has_failed: bool,
    has_panicked: bool,
    allows_other_calls: bool,
    has_unlimited_writes: bool,
    has_verified_writes: bool,
}

impl Model {
    fn take(&mut self, step: Step) -> Outcome {
        self.has_verified_writes |=
            matches!(step, Step::Verify { .. } | Step::VerifyAtLeast(..) | Step::InOrder(..));
        let passed = match step {
            Step::Stub { calls: Some(2..), ending: Ending::AnswersOnce(_), .. } => false,
            Step::Stub { calls: Some(calls), ending: Ending::InOrder(values), .. }
                if values.len() > calls =>
            {
                false
            }
            Step::Stub { method, keys, calls, ending } => {
                self.stubs.push(Stub { method, keys, calls, ending, uses: 0 });
                true
            }
            Step::Log => {
                self.writes.push(Written { key: None, verified: false, shown: false });
                true
            }
            Step::Call(method, key) => return self.call(method, key),
            Step::Clear => {
                (self.writes, self.has_failed, self.has_panicked) = (Vec::new(), false, false);
                true
            }
            Step::AllowOtherCalls => {
                self.allows_other_calls = true;
                true
            }
            _ if self.has_failed => false,
            Step::Verify { keys, least, most } => self.verify(keys, least, most).is_some(),
            Step::VerifyAtLeast(keys, least) => self.verify(keys, least, usize::MAX).is_some(),
            Step::InOrder(first, second) => {
                let [first, second] = [first, second].map(|keys| self.verify(keys, 0, usize::MAX).unwrap());
                first.last().zip(second.first()).is_some_and(|(end, start)| end < start)
            }
            Step::NoOtherCalls => self.writes.iter().all(|write| write.verified),
            Step::Transcript => {
                let mut text = String::new();
                for write in &mut self.writes {
                    match write.key {
                        Some(key) => writeln!(text, "write(key: {key})").unwrap(),
                        None => text += "log()\n",
                    }
                    write.shown = true;
                }
                return Outcome::Text(text);
            }
        };
        if passed { Outcome::Passed } else { Outcome::Failed }
    }

    fn call(&mut self, method: Method, key: u8) -> Outcome {
        let mut is_panic = false;
        let matches = |stub: &Stub| stub.method == method && stub.keys.contains(key);
        let oldest_queued = self.stubs.iter().position(|stub| matches(stub) && stub.has_calls_left());
        let newest_lasting = self.stubs.iter().rposition(|stub| matches(stub) && stub.calls.is_none());
        let outcome = match oldest_queued.or(newest_lasting).map(|position| &mut self.stubs[position]) {
            None if method == Method::Write => Outcome::Passed,
            None => Outcome::Failed,
            Some(stub) => {
                stub.uses += 1;
                match &stub.ending {
                    Ending::AnswersOnce(_) if stub.uses > 1 => Outcome::Failed,
                    Ending::Returns(value) | Ending::AnswersOnce(value) => Outcome::Value(*value),
                    Ending::InOrder(values) => Outcome::Value(values[stub.uses.min(values.len()) - 1]),
                    Ending::AnswersKeyPlus(value) => Outcome::Value(key + value),
                    Ending::AnswerPanics | Ending::Panics => {
                        is_panic = true;
                        self.has_panicked |= matches!(stub.ending, Ending::AnswerPanics);
                        Outcome::Failed
                    }
                }
            }
        };
        let is_refused = outcome == Outcome::Failed && !is_panic;
        self.has_failed |= is_refused;
        if method == Method::Write && !is_refused {
            self.writes.push(Written { key: Some(key), verified: false, shown: false });
        }
        outcome
    }

    fn faults(&self, is_focused: bool) -> Faults {
        let is_watched = |command: &Written| match command.key {
            Some(_) => !self.has_unlimited_writes && (self.has_verified_writes || !is_focused),
            None => !is_focused,
        };
        let is_fault = |command: &&Written| {
            is_watched(command) && !(command.verified || command.shown || self.allows_other_calls)
        };
        let write_stubs = self.stubs.iter().filter(|stub| stub.method == Method::Write);
        Faults {
            has_failed: self.has_failed,
            has_panicked: self.has_panicked,
            stubs_with_calls_left: write_stubs.filter(|stub| stub.has_calls_left()).count(),
            commands: self.writes.iter().filter(is_fault).count(),
        }
    }

    /// The positions of the matching writes, if their count is right.
    fn verify(&mut self, keys: Keys, least: usize, most: usize) -> Option<Vec<usize>> {
        let matching: Vec<_> = (0..self.writes.len())
            .filter(|&at| self.writes[at].key.is_some_and(|key| keys.contains(key)))
            .collect();
        (least..=most).contains(&matching.len()).then(|| {
            matching.iter().for_each(|&at| self.writes[at].verified = true);
            self.has_unlimited_writes |= most == usize::MAX && matches!(keys, Keys::Any);
            matching
        })
    }
}

/// Names a method on a chain, with the matcher that stands for the keys.
macro_rules! with_matcher {
    ($chain:expr, $method:ident, $keys:expr) => {
        match $keys {
            Keys::Any => $chain.$method(any()),
            Keys::Equal(wanted) => $chain.$method(wanted),
            Keys::Below(limit) => $chain.$method(that(move |key: &u8| *key < limit)),
        }
    };
}

/// Queues a stub if `$calls` is `Some`, and ends it. `$wrap` makes each value into a result.
macro_rules! end {
    ($stub:expr, $calls:expr, $ending:expr, $wrap:path) => {{
        let stub = match $calls {
            Some(calls) => $stub.for_calls(calls),
            None => $stub,
        };
        match $ending {
            Ending::Returns(value) => stub.returns($wrap(value)),
            Ending::InOrder(values) => stub.returns_in_order(values.into_iter().map($wrap)),
            Ending::AnswersKeyPlus(value) => stub.answers(move |key| $wrap(key + value)),
            Ending::AnswersOnce(value) => stub.answers_once(move |_| $wrap(value)),
            Ending::AnswerPanics => stub.answers(|_| panic!("in the answer")),
            Ending::Panics => stub.panics("on purpose"),
        }
    }};
}

fn take(machine: &MachineDouble, step: Step) -> Outcome {
    match step {
        Step::Stub { method: Method::Read, keys, calls, ending } => {
            end!(with_matcher!(stub(machine), read, keys), calls, ending, u8::from)
        }
        Step::Stub { method: Method::Write, keys, calls, ending } => {
            end!(with_matcher!(stub(machine), write, keys), calls, ending, Err)
        }
        Step::Log => machine.log(),
        Step::Call(Method::Read, key) => return Outcome::Value(machine.read(key)),
        Step::Call(Method::Write, key) => {
            return machine.write(key).err().map_or(Outcome::Passed, Outcome::Value);
        }
        Step::Verify { keys, least, most } => {
            drop(with_matcher!(verify(machine), write, keys).times(least..=most))
        }
        Step::InOrder(first, second) => {
            in_order([first, second].map(|keys| with_matcher!(verify(machine), write, keys).times(0..)));
        }
        Step::VerifyAtLeast(keys, least) => drop(with_matcher!(verify(machine), write, keys).times(least..)),
        Step::AllowOtherCalls => allow_other_calls(machine),
        Step::NoOtherCalls => verify_no_other_calls(machine),
        Step::Transcript => return Outcome::Text(transcript(machine)),
        Step::Clear => clear_calls(machine),
    }
    Outcome::Passed
}

/// Takes the steps with the model and with a new double, which it gives.
fn agree(seed: u64, steps: &[Step], model: &mut Model) -> MachineDouble {
    let machine = MachineDouble::new();
    for (position, step) in steps.iter().enumerate() {
        let outcome = outcome_of(|| take(&machine.clone(), step.clone())).unwrap_or(Outcome::Failed);

        assert_eq!(outcome, model.take(step.clone()), "seed {seed}, after {:#?}", &steps[..=position]);
    }
    machine
}

#[test]
fn random_sequences_agree_with_the_reference_model() {
    for seed in 0..SEEDS {
        let mut rng = Rng::with_seed(seed);
        let steps: Vec<_> = (0..STEPS).map(|_| Step::random(&mut rng)).collect();

        agree(seed, &steps, &mut Model::default());
    }
}

impl Faults {
    fn named_in(message: &str) -> Self {
        let number_after = |words: &str| {
            let numbers = message.lines().filter_map(|line| line.strip_prefix(words)?.split(' ').next());
            numbers.map(|number| number.parse::<usize>().unwrap()).sum()
        };
        Self {
            has_failed: message.contains("\nIt failed "),
            has_panicked: message.contains("\nCode that it ran for "),
            stubs_with_calls_left: number_after("It has "),
            commands: number_after("It received "),
        }
    }
}

#[strict(focused)]
fn with_focus<T>(test: impl FnOnce() -> T) -> T {
    test()
}

#[test]
fn a_strict_test_ends_with_the_faults_of_the_reference_model() {
    let mut endings = HashSet::new();
    for seed in 0..STRICT_SEEDS {
        let (mut rng, mut model) = (Rng::with_seed(seed), Model::default());
        let steps: Vec<_> = (0..rng.usize(..STEPS)).map(|_| Step::random(&mut rng)).collect();
        let outlives_the_test = rng.bool();
        let is_focused = rng.bool();

        let test = || Some(agree(seed, &steps, &mut model)).filter(|_| outlives_the_test);
        let verdict = outcome_of(|| if is_focused { with_focus(test) } else { strictly(test) }.is_some());

        let (message, faults) = (verdict.as_ref().err().map_or("", Failure::text), model.faults(is_focused));
        assert_eq!(Faults::named_in(message), faults, "seed {seed}, after {steps:#?}\n{message}");
        assert_eq!(verdict.is_ok(), faults == Faults::default(), "seed {seed}: {message}");
        let has_calls_left = faults.stubs_with_calls_left > 0;
        endings.insert([
            is_focused,
            faults.has_failed,
            faults.has_panicked,
            has_calls_left,
            faults.commands > 0,
        ]);
    }
    assert_eq!(endings.len(), 32, "the seeds should reach every mix of the four faults, focused and not");
}
