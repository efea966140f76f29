use doubles::{stub, verify};

#[allow(dead_code)]
#[path = "../../../examples/report.rs"]
mod report;

fn main() {
    let database = report::DatabaseDouble::new();
    stub(&database).number_of_users().returns(10);

    report::create_report(&database);

    verify(&database).number_of_users().once();
    //~^ cannot verify `Database::number_of_users`: it is a query
}
