use doubles::double;

#[double]
use std::net::TcpStream;
//~^ `#[double]` goes on a trait

fn main() {
    let _connection: Option<TcpStream> = None;
}
