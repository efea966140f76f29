//! `#[cfg]` on parameters.

use async_trait::async_trait;
use doubles::*;
use futures::executor::block_on;

#[test]
fn a_borrowed_parameter_can_be_configured_out_under_async_trait() {
    #[double(fake)]
    #[async_trait]
    trait Door: Sync {
        async fn knock(&self, #[cfg(not(test))] trace: &str, who: &str);
        async fn ring(&self, who: &str, #[cfg(not(test))] tune: &mut [u8]) {
            self.knock(who).await;
        }
    }
    let door = DoorDouble::new();

    block_on(door.ring("ada"));

    verify(&door).knock("ada").once();
}

macro_rules! with_a_condition_each {
    ($($system:literal)*) => {
        #[double]
        trait Portable {
            fn start(&self, $(#[cfg(all(target_os = $system, not(test)))] _: Missing,)* #[cfg(test)] speed: u8);
        }
    };
}

#[test]
fn a_method_can_have_many_distinct_conditions() {
    with_a_condition_each! {
        "aix" "android" "cuda" "dragonfly" "emscripten" "espidf" "freebsd" "fuchsia" "haiku" "hermit" "horizon"
        "hurd" "illumos" "ios" "linux" "macos" "netbsd" "none" "nto" "openbsd" "redox" "solaris" "tvos" "windows"
    }
    let portable = PortableDouble::new();

    portable.start(3);

    assert_eq!(transcript(&portable), "start(speed: 3)\n");
}
