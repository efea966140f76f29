//! Two generic traits that name each other: `App<S>` has a `Cli: Run<Self, S>`, and `Run<A, S>` wants
//! `A: App<S>`.
//!
//! Where `Cli` is a parameter of the double, the double is an `App` only if its `Cli` is a `Run`. If that
//! `Cli` is a `Run` only for an `App`, rustc goes round in a circle. These tests show the two ways to break
//! it.

use doubles::*;

#[test]
fn an_option_that_names_the_associated_type_breaks_the_circle() {
    #[double(type Cli = Shell)]
    trait App<S>: Sized {
        type Cli: Run<Self, S>;
        fn cli(&self) -> Self::Cli;
        fn exit_code(&self) -> u8;
    }
    #[double]
    trait Run<A: App<S>, S> {
        fn run(&self, app: &A) -> u8;
    }
    #[derive(Clone)]
    struct Shell;
    impl<A: App<S>, S> Run<A, S> for Shell {
        fn run(&self, app: &A) -> u8 {
            app.exit_code()
        }
    }
    fn start<A: App<String>>(app: &A, runner: &impl Run<A, String>) -> (u8, u8) {
        (app.cli().run(app), runner.run(app))
    }
    let app = AppDouble::<String>::new();
    let runner = RunDouble::new();
    stub(&app).cli().returns(Shell);
    stub(&app).exit_code().returns(3);
    stub(&runner).run(any()).returns(4);

    assert_eq!(start(&app, &runner), (3, 4));
}

#[test]
fn an_impl_for_the_one_double_breaks_the_circle() {
    #[double]
    trait App<S>: Sized {
        type Cli: Run<Self, S>;
        fn cli(&self) -> Self::Cli;
        fn exit_code(&self) -> u8;
    }
    trait Run<A: App<S>, S> {
        fn run(&self, app: &A) -> u8;
    }
    #[derive(Clone)]
    struct Shell;
    impl Run<AppDouble<String, Shell>, String> for Shell {
        fn run(&self, app: &AppDouble<String, Shell>) -> u8 {
            app.exit_code()
        }
    }
    fn start(app: &impl App<String>) -> u8 {
        app.cli().run(app)
    }
    let app = AppDouble::<String, Shell>::new();
    stub(&app).cli().returns(Shell);
    stub(&app).exit_code().returns(3);

    assert_eq!(start(&app), 3);
}
