// No crate here turns on syn's `full` feature, so the lack of a second error shows that it is not needed.
use doubles::*;

struct Buffer<const SIZE: usize>;

#[double(const LIMIT = match 1 { 0 => 0, _ => 2 })]
trait Wire {
    const LIMIT: u8;

    #[double(stubbed_as = |(low, high): (u8, u8)| [low, high].map(|byte| byte + 1), query)]
    fn read(&self, Buffer: Buffer<{ let half = 2; half * 2 }>) -> [u8; if true { 2 } else { 1 }] {
        [0; 2]
    }
}

fn main() {
    verify(&WireDouble::new()).read(any()).once();
    //~^ cannot verify `Wire::read`
}
