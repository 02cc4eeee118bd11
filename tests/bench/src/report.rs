//! The results as Markdown.

use crate::measure::Race;

/// One table for each yardstick, with a column for each workload.
pub fn tables(races: &[Race]) -> String {
    let yardsticks = distinct(races.iter().map(|race| race.speeds[0].0));
    let table_for = |yardstick| {
        table(&races.iter().filter(|race| race.speeds[0].0 == yardstick).collect::<Vec<_>>())
    };
    yardsticks.into_iter().map(table_for).collect()
}

fn table(races: &[&Race]) -> String {
    let names = distinct(races.iter().flat_map(|race| race.speeds.iter().map(|(name, _)| *name)));
    let mut text = row("Share of the first row's speed", races.iter().map(|r| r.workload.clone()));
    text += &row("---", races.iter().map(|_| "---:".into()));
    for name in &names {
        let cell = |race: &&Race| match race.share(name) {
            Some(_) if *name == names[0] => format!("{:.0} MB/s", race.speeds[0].1),
            Some(share) => format!("{share:.2}"),
            None => String::new(),
        };
        text += &row(name, races.iter().map(cell));
    }
    text + "\n"
}

pub fn row(heading: &str, cells: impl IntoIterator<Item = String>) -> String {
    let cells: String = cells.into_iter().map(|cell| format!(" {cell:>12} |")).collect();
    format!("| {heading:<30} |{cells}\n")
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = Vec::new();
    for name in names {
        if !seen.contains(&name) {
            seen.push(name);
        }
    }
    seen
}
