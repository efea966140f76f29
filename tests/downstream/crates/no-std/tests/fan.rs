use doubles::{stub, verify};
use no_std::{BoardDouble, regulate};

#[test]
fn a_hot_sensor_starts_the_fan() {
    let mut board = BoardDouble::new();
    stub(&board).temperature().returns(80);

    regulate(&mut board);

    verify(&board).set_fan(255).once();
}
