//! "Did you mean".

/// Longer names get no suggestion, which keeps the comparison quick.
const MAX_COMPARED_LENGTH: usize = 64;

/// A line of help that names the candidate nearest to `name`, or nothing if none is near.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let fold = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = fold(name);
    let tolerance = wanted.len() / 3;
    let near = candidates.into_iter().filter_map(|candidate| {
        let folded = fold(candidate);
        let comparable = candidate != name
            && wanted.len() <= MAX_COMPARED_LENGTH
            && folded.len().abs_diff(wanted.len()) <= tolerance;
        let distance = comparable.then(|| distance(&wanted, &folded))?;
        (distance <= tolerance).then_some((distance, candidate))
    });
    near.min().map(|(_, best)| format!("\n\nhelp: did you mean `{best}`?")).unwrap_or_default()
}

/// How many insertions, deletions, changes and swaps of neighbours turn `from` into `to`.
fn distance(from: &[char], to: &[char]) -> usize {
    let mut rows = vec![(0..=to.len()).collect::<Vec<_>>()];
    for (i, a) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, b) in to.iter().enumerate() {
            let mut best = (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && *a == to[j - 1] && *b == from[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

#[cfg(test)]
mod tests {
    use super::did_you_mean;

    #[test]
    fn suggests_only_what_is_near() {
        let names = ["expr", "NUM", "statement"];
        assert!(did_you_mean("exrp", names).ends_with("`expr`?"));
        assert!(did_you_mean("num", names).ends_with("`NUM`?"));
        assert!(did_you_mean("statment", names).ends_with("`statement`?"));
        assert_eq!(did_you_mean("term", names), "");
    }
}
