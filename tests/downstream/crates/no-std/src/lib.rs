//! Neither `std` nor `alloc` is in scope here, with or without doubles.
#![no_std]

use doubles::double;

#[double(fake)]
pub trait Board {
    fn temperature(&self) -> i16;
    fn set_fan(&mut self, speed: u8);
    fn log(&self, tag: Option<&str>, bytes: &[u8], text: impl core::fmt::Display);
    fn sensors(&self) -> impl Iterator<Item = u8>;
    fn flush(&self) -> impl Future<Output = ()>;
    fn reboot();
}

pub fn regulate(board: &mut impl Board) {
    if board.temperature() > 60 {
        board.set_fan(u8::MAX);
    }
}

/// `std` has a panic handler too, so this is an error if any dependency links it.
#[cfg(feature = "panic-handler")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
