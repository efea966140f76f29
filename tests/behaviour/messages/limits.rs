//! A message is at most 100 lines and 20 kB, and keeps its start and its advice.

use doubles::*;

use crate::failure::failure_of;

type Rows = Vec<String>;

#[double]
trait Table {
    fn find(&self, a: &Rows, b: &Rows, c: &Rows, d: &Rows) -> u8;
    fn insert(&self, a: &Rows, b: &Rows, c: &Rows, d: &Rows);
    fn rename(&self, from: &str, to: &str);
}

fn rows(text: &str, width: usize) -> Rows {
    vec![text.repeat(width); 20]
}

#[test]
fn many_wide_stubs_are_cut_before_the_line_to_paste() {
    for width in [1, 200] {
        let (table, wanted, seen) = (TableDouble::new(), rows("🦀", width), rows("語", width));
        (0..8).for_each(|_| stub(&table).find(&wanted, &wanted, &wanted, &wanted).returns(1));

        let failure = failure_of(|| table.find(&seen, &seen, &seen, &seen));

        failure.is_short().mentions("Table::find was called").mentions("… (cut short)");
        failure.mentions("stub(&table).find(any(), any(), any(), any())");
        failure_of(|| transcript(&table)).is_short().mentions("stub(&table).find(");
    }
}

#[test]
fn many_wide_calls_give_short_messages() {
    let (table, wanted, seen) = (TableDouble::new(), rows("🦀", 200), rows("語", 200));

    (0..30).for_each(|_| table.insert(&seen, &seen, &seen, &seen));

    failure_of(|| verify(&table).insert(&wanted, &wanted, &wanted, &wanted).once()).is_short();
    failure_of(|| verify_no_other_calls(&table)).is_short().mentions("If that is right");
    let all = verify(&table).insert(any(), any(), any(), any()).times(30);
    failure_of(|| in_order([&all, &all])).is_short();
}

#[test]
fn a_long_call_has_a_line_for_each_argument_and_long_values_are_cut() {
    let table = TableDouble::new();

    table.rename(&"a".repeat(200), "b");

    failure_of(|| verify_no_other_calls(&table)).reads(r#"
        TableDouble received 1 command that no `verify` matched
        It was made at FILE:LINE

          Table::rename(
            from: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…,
            to: "b",
          )

        If that is right, verify each of them before `verify_no_other_calls`.
        "#);
}
