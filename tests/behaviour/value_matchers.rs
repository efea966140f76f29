//! Values as matchers, in each of their spellings.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use doubles::*;

#[derive(Clone, Debug, PartialEq)]
struct Point(i32, i32);

/// For a parameter of the given type, each spelling must match the first argument and not the
/// second, both in a stub and in `verify`.
macro_rules! spellings {
    ($($test:ident: $parameter:ty = $equal:expr, not $other:expr => [$($matcher:expr),+ $(,)?];)*) => {$(
        #[test]
        fn $test() {
            #[double]
            trait Port {
                fn offer(&mut self, value: $parameter) -> bool;
            }
            $(
                let mut port = PortDouble::new();
                stub(&port).offer(any()).returns(false);
                stub(&port).offer($matcher).returns(true);

                assert!(!port.offer($other), "{}", stringify!($matcher));
                verify(&port).offer($matcher).never();
                assert!(port.offer($equal), "{}", stringify!($matcher));
                verify(&port).offer($matcher).once();
            )+
        }
    )*};
}

spellings! {
    an_owned_value: Point = Point(1, 2), not Point(1, 3) => [Point(1, 2), &Point(1, 2)];
    a_borrowed_value: &Point = &Point(1, 2), not &Point(1, 3) => [Point(1, 2), &Point(1, 2)];
    a_mutably_borrowed_value: &mut Point = &mut Point(1, 2), not &mut Point(1, 3) => [Point(1, 2)];
    a_small_integer: u8 = 5, not 6 => [5, &5];
    a_large_integer: i128 = -5, not 5 => [-5];
    a_borrowed_integer: &usize = &5, not &6 => [5, &5];
    a_float: f32 = 0.5, not 0.25 => [0.5];

    a_borrowed_text: &str = "a", not "b" => ["a", String::from("a"), &String::from("a")];
    an_owned_text: String = "a".into(), not "b".into() => ["a", String::from("a"), &String::from("a")];
    a_shared_text: std::sync::Arc<str> = "a".into(), not "b".into() => ["a", String::from("a")];
    a_borrowed_path: &Path = Path::new("a"), not Path::new("b")
        => ["a", String::from("a"), &String::from("a"), Path::new("a"), PathBuf::from("a")];
    an_owned_path: PathBuf = "a".into(), not "b".into()
        => ["a", String::from("a"), &String::from("a"), Path::new("a"), PathBuf::from("a")];

    borrowed_bytes: &[u8] = b"a", not b"ab" => [b"a", [97], &b"a"[..], vec![97], &vec![97]];
    owned_bytes: Vec<u8> = vec![97], not vec![] => [b"a", [97], &b"a"[..], vec![97], &vec![97]];
    a_slice: &[u32] = &[1, 2], not &[2, 1] => [[1, 2], &[1, 2], &[1, 2][..], vec![1, 2]];
    an_empty_slice: &[u32] = &[], not &[1] => [[], vec![]];
    an_empty_vector_of_texts: Vec<String> = vec![], not vec!["a".into()] => [[], vec![]];
    a_vector_of_texts: Vec<String> = vec!["a".into()], not vec!["b".into()]
        => [["a"], &["a"], [String::from("a")], vec![String::from("a")]];
    a_slice_of_texts: &[String] = &["a".into()], not &["b".into()] => [["a"], &["a"], vec!["a"]];
    a_slice_of_borrowed_texts: &[&str] = &["a"], not &["b"] => [["a"], &["a"], &["a"][..], vec!["a"]];
    a_vector_of_borrowed_texts: Vec<&str> = vec!["a"], not vec![] => [["a"], vec!["a"]];
    a_slice_of_borrowed_values: &[&Point] = &[&Point(1, 2)], not &[] => [[Point(1, 2)], [&Point(1, 2)]];

    some_borrowed_text: Option<&str> = Some("a"), not Some("b") => [Some("a")];
    no_borrowed_text: Option<&str> = None, not Some("") => [None];
    some_borrowed_value: Option<&Point> = Some(&Point(1, 2)), not None => [Some(&Point(1, 2))];
    no_owned_value: Option<String> = None, not Some(String::new()) => [None];
}

#[double]
trait Plotter {
    fn is_inside(&self, point: Point) -> bool;
    fn draw(&self, point: Rc<Point>);
}

#[test]
fn a_stub_outlives_the_value_that_its_matcher_borrowed() {
    let (plotter, point) = (PlotterDouble::new(), Box::new(Point(1, 2)));

    stub(&plotter).is_inside(&*point).returns(true);
    drop(point);

    assert!(plotter.is_inside(Point(1, 2)));
}

#[test]
fn a_value_in_verify_need_not_be_send() {
    let plotter = PlotterDouble::new();

    plotter.draw(Rc::new(Point(1, 2)));

    verify(&plotter).draw(Rc::new(Point(1, 2))).once();
}

#[test]
#[expect(clippy::needless_borrows_for_generic_args, reason = "the borrow is what is tested")]
fn a_boxed_path_and_an_option_by_reference_are_matched() {
    #[double]
    trait Disk {
        fn open(&self, path: Box<std::path::Path>, owner: Option<&str>) -> u8;
        fn close(&self, owner: Option<&str>);
    }
    let (disk, owner) = (DiskDouble::new(), Some("ada"));
    stub(&disk).open("motd", &owner).returns(3);

    disk.close(owner);

    assert_eq!(disk.open(std::path::Path::new("motd").into(), owner), 3);
    verify(&disk).close(&owner).once();
}
