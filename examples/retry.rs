//! A retry that meets a timeout, then an error, and then success.
//!
//! Queued stubs play the bank's bad moments, one call each. Each outcome has one fully strict test, which accounts
//! for every command. The other tests are focused: each looks at one detail and ignores the other methods.
//!
//! Run them with `cargo test --example retry`.

use std::time::Duration;

use anyhow::{Result, anyhow};
use async_trait::async_trait;
use doubles::double;
use tokio::time::{sleep, timeout};

const ATTEMPTS: u32 = 3;
const PATIENCE: Duration = Duration::from_secs(2);
const PAUSE: Duration = Duration::from_millis(500);

#[double]
#[async_trait]
trait Bank: Sync {
    /// Gives the number of the payment. The bank charges an order only once, however often it is asked to.
    #[double(command)]
    async fn charge(&self, order: u32, cents: u32) -> Result<u64>;
}

#[double]
trait Events: Sync {
    fn attempt_failed(&self, order: u32, reason: &str);
    fn paid(&self, order: u32, payment: u64);
    fn abandoned(&self, order: u32);
}

async fn pay(bank: &impl Bank, events: &impl Events, order: u32, cents: u32) -> Result<u64> {
    for attempt in 1..=ATTEMPTS {
        match timeout(PATIENCE, bank.charge(order, cents)).await {
            Ok(Ok(payment)) => {
                events.paid(order, payment);
                return Ok(payment);
            }
            Ok(Err(error)) => events.attempt_failed(order, &error.to_string()),
            Err(_) => events.attempt_failed(order, "timed out"),
        }
        if attempt < ATTEMPTS {
            sleep(PAUSE).await;
        }
    }
    events.abandoned(order);
    Err(anyhow!("order {order} could not be paid"))
}

struct FriendlyBank;

#[async_trait]
impl Bank for FriendlyBank {
    async fn charge(&self, order: u32, _cents: u32) -> Result<u64> {
        Ok(1000 + u64::from(order))
    }
}

struct Console;

impl Events for Console {
    fn attempt_failed(&self, order: u32, reason: &str) {
        println!("order {order}: {reason}");
    }

    fn paid(&self, order: u32, payment: u64) {
        println!("order {order}: paid as {payment}");
    }

    fn abandoned(&self, order: u32) {
        println!("order {order}: abandoned");
    }
}

#[tokio::main]
async fn main() -> Result<()> {
    pay(&FriendlyBank, &Console, 7, 1200).await.map(drop)
}

#[cfg(test)]
#[doubles::strict]
mod tests {
    use doubles::{any, strict, stub, verify};
    use tokio::time::Instant;

    use super::*;

    const ORDER: u32 = 7;

    /// A bank whose first call hangs, whose second fails, and whose later calls succeed.
    fn flaky_bank() -> BankDouble {
        let bank = BankDouble::new();
        stub(&bank).charge(any(), any()).returns(Ok(42));
        stub(&bank).charge(any(), any()).for_one_call().pending();
        stub(&bank).charge(any(), any()).for_one_call().returns(Err(anyhow!("busy")));
        bank
    }

    #[tokio::test(start_paused = true)]
    async fn an_order_is_paid_at_the_third_attempt() {
        let (bank, events) = (flaky_bank(), EventsDouble::new());

        let payment = pay(&bank, &events, ORDER, 1200).await;

        assert_eq!(payment.unwrap(), 42);
        verify(&bank).charge(ORDER, 1200).times(3);
        verify(&events).attempt_failed(ORDER, any()).times(2);
        verify(&events).paid(ORDER, 42).once();
    }

    #[tokio::test(start_paused = true)]
    #[strict(focused)]
    async fn each_failed_attempt_is_announced_with_its_reason() {
        let events = EventsDouble::new();

        pay(&flaky_bank(), &events, ORDER, 1200).await.unwrap();

        verify(&events).attempt_failed(ORDER, "timed out").once();
        verify(&events).attempt_failed(ORDER, "busy").once();
    }

    #[tokio::test(start_paused = true)]
    #[strict(focused)]
    async fn the_bank_gets_a_pause_after_each_failed_attempt() {
        let started = Instant::now();

        pay(&flaky_bank(), &EventsDouble::new(), ORDER, 1200).await.unwrap();

        assert_eq!(started.elapsed(), PATIENCE + 2 * PAUSE);
    }

    #[tokio::test(start_paused = true)]
    async fn an_order_is_abandoned_after_three_failures() {
        let (bank, events) = (flaky_bank(), EventsDouble::new());
        stub(&bank).charge(any(), any()).for_one_call().returns(Err(anyhow!("declined")));

        let payment = pay(&bank, &events, ORDER, 1200).await;

        assert!(payment.is_err());
        verify(&bank).charge(ORDER, 1200).times(3);
        verify(&events).attempt_failed(ORDER, any()).times(3);
        verify(&events).abandoned(ORDER).once();
    }
}
