//! Strict tests that `macro_rules!` writes, and `crate = path`.

use crate::alone::failure_alone;
use crate::failure::failure_of;
use crate::support::*;

pub(crate) use doubles as kit;

macro_rules! from_parts {
    ($(#[$meta:meta])* $visibility:vis fn $name:ident($($pattern:pat = $ty:ty),*) -> $result:ty $body:block) => {
        #[doubles::strict(crate = $crate::macro_made::kit)]
        $(#[$meta])*
        $visibility fn $name($($pattern: $ty),*) -> $result $body
    };
}

macro_rules! each_item {
    ($path:path; $($item:item)*) => { $(#[doubles::strict(crate = $path,)] $item)* };
}

macro_rules! in_a_module {
    ($name:ident { $($item:item)* } $(#[$meta:meta])* $test:ident $body:block) => {
        #[doubles::strict]
        mod $name {
            $($item)*
            $(#[$meta])*
            fn $test() $body
            fn _after_the_body() {}
        }
    };
}

from_parts! {
    pub(crate) fn helper((first, _) = (u8, u8), mut second = u8) -> Result<u8, String> {
        second += first;
        stray("eve");
        if second > 3 { Err(second.to_string()) } else { Ok(second) }
    }
}

from_parts! {
    #[test]
    #[ignore = "another test runs it"]
    #[should_panic]
    fn parts() -> () {
        stray("eve");
        panic!();
    }
}

each_item! {
    crate::macro_made::kit;

    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn item() {
        stray("eve");
    }

    mod whole_module {
        #[test]
        #[ignore = "another test runs it"]
        fn item() {
            crate::support::stray("eve");
        }
    }
}

in_a_module! {
    module {
        use crate::support::stray;

        #[test]
        #[ignore = "another test runs it"]
        fn item() {
            stray("eve");
        }
    }
    #[test]
    #[ignore = "another test runs it"]
    parts { stray("eve") }
}

#[test]
fn a_test_is_strict_whichever_fragments_it_is_made_of() {
    for test in ["parts", "item", "whole_module::item", "module::item", "module::parts"] {
        failure_alone(&format!("macro_made::{test}")).mentions("send(to: \"eve\")");
    }
}

#[test]
fn the_parameters_and_result_of_a_strict_function_can_be_fragments() {
    assert_eq!(helper((2, 0), 2), Err("4".to_owned()));
    failure_of(|| helper((1, 0), 1)).mentions("eve");
}
