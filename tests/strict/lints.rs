//! `#[strict]` adds no warning of rustc's or Clippy's to a function that has none.
#![deny(warnings, unused, unused_qualifications, unused_results, rust_2018_idioms)]
#![deny(clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code, unreachable_code)]

use doubles::strict;

#[strict]
mod tests {
    use doubles::strict;
    use futures::executor::block_on;
    use rstest::rstest;

    #[strict]
    fn add(mut sum: u8, (left, right): (u8, u8), _ignored: u8, _: u8) -> u8 {
        const ONE: u8 = 1;
        sum += left + right;
        sum + ONE
    }

    #[strict]
    async fn parse(text: &str) -> Result<u8, std::num::ParseIntError> {
        use std::future::ready;
        ready(text).await.parse()
    }

    #[strict]
    async fn check(number: u8) {
        assert_eq!(std::future::ready(number).await, 1);
    }

    #[strict]
    fn one_line(number: u8) -> u8 {
        number.pow(2)
    }

    #[test]
    fn with_no_result() {
        block_on(check(one_line(1)));
        assert_eq!(add(1, (2, 3), 0, 0), 7);
    }

    #[tokio::test]
    async fn with_a_result() -> anyhow::Result<()> {
        assert_eq!(parse("1").await?, 1);
        Ok(())
    }

    #[rstest]
    #[case(2, 4)]
    #[timeout(std::time::Duration::from_secs(59))]
    fn with_cases(#[case] number: u8, #[case] square: u8) {
        assert_eq!(one_line(number), square);
    }

    #[test]
    #[should_panic(expected = "stopped")]
    fn with_a_body_that_diverges() {
        panic!("stopped");
    }
}
