//! Guessing which name a misspelt one was meant to be.

/// The position of the name that `written` is likeliest to be a misspelling of.
pub(crate) fn nearest(names: &[String], written: &str) -> Option<usize> {
    (0..names.len()).min_by_key(|position| distance(&names[*position], written))
}

/// How many characters must be inserted, deleted or replaced to turn `from` into `to`.
pub(super) fn distance(from: &str, to: &str) -> usize {
    // `row[n]` is the distance from the part of `from` that has been read to the first `n` characters of
    // `to`.
    let mut row: Vec<usize> = (0..=to.chars().count()).collect();
    for read in from.chars() {
        let previous = row.clone();
        row[0] += 1;
        for (column, wanted) in to.chars().enumerate() {
            let by_replacing = previous[column] + usize::from(read != wanted);
            let by_inserting = row[column] + 1;
            let by_deleting = previous[column + 1] + 1;
            row[column + 1] = by_replacing.min(by_inserting).min(by_deleting);
        }
    }
    row[row.len() - 1]
}
