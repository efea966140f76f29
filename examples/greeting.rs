//! A mock.
//!
//! An email is a side effect that people outside the system see, so the tests verify that it was sent.
//!
//! Run them with `cargo test --example greeting`.

use std::io::{self, Write};

use doubles::double;

#[double]
trait EmailGateway {
    fn send_greeting(&self, address: &str) -> io::Result<()>;
}

struct Controller {
    gateway: Box<dyn EmailGateway>,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Greeted,
    InvalidAddress,
    TryLater,
}

impl Controller {
    fn greet_user(&self, address: &str) -> Outcome {
        if !address.contains('@') {
            return Outcome::InvalidAddress;
        }
        match self.gateway.send_greeting(address) {
            Ok(()) => Outcome::Greeted,
            Err(_) => Outcome::TryLater,
        }
    }
}

struct Terminal;

impl EmailGateway for Terminal {
    fn send_greeting(&self, address: &str) -> io::Result<()> {
        writeln!(io::stdout(), "To: {address}\n\nWelcome!\n")
    }
}

fn main() {
    let controller = Controller { gateway: Box::new(Terminal) };
    println!("{:?}", controller.greet_user("ada@example.com"));
}

#[cfg(test)]
#[doubles::strict]
mod tests {
    use doubles::{any, stub, verify};

    use super::*;

    #[test]
    fn a_user_gets_one_greeting() {
        let gateway = EmailGatewayDouble::new();
        // Clones share their calls: the controller owns one, and the test keeps the other.
        let controller = Controller { gateway: Box::new(gateway.clone()) };

        let outcome = controller.greet_user("ada@example.com");

        assert_eq!(outcome, Outcome::Greeted);
        verify(&gateway).send_greeting("ada@example.com").once();
    }

    #[test]
    fn nothing_is_sent_to_an_invalid_address() {
        let gateway = EmailGatewayDouble::new();
        let controller = Controller { gateway: Box::new(gateway.clone()) };

        let outcome = controller.greet_user("ada");

        assert_eq!(outcome, Outcome::InvalidAddress);
        verify(&gateway).send_greeting(any()).never();
    }

    #[test]
    fn the_user_is_told_to_try_later_when_the_gateway_is_down() {
        let gateway = EmailGatewayDouble::new();
        // A command that returns `Result<(), E>` succeeds unless it is stubbed.
        stub(&gateway).send_greeting(any()).for_one_call().returns(Err(io::ErrorKind::TimedOut.into()));
        let controller = Controller { gateway: Box::new(gateway.clone()) };

        let outcome = controller.greet_user("ada@example.com");

        assert_eq!(outcome, Outcome::TryLater);
        verify(&gateway).send_greeting("ada@example.com").once();
    }
}
