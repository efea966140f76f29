//! Following a body to another thread adds no warning of rustc's or Clippy's.
#![deny(unused, unused_qualifications, rust_2018_idioms, clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code)]

#[doubles::strict]
mod tests {
    use rstest::rstest;
    use serial_test::serial;

    #[rstest]
    #[case(2, 4)]
    #[timeout(crate::support::LONG)]
    #[serial]
    fn with_cases(#[case] number: u8, #[case] square: u8) {
        assert_eq!(number.pow(2), square);
    }

    #[test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    fn with_an_item_and_a_result() -> Result<(), std::num::ParseIntError> {
        const ONE: u8 = 1;
        assert_eq!("1".parse::<u8>()?, ONE);
        Ok(())
    }

    #[test]
    #[ntest::timeout(60000)]
    #[should_panic(expected = "stopped")]
    fn with_a_body_that_diverges() {
        panic!("stopped");
    }
}
