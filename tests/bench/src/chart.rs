//! The results as an SVG chart: a panel of bars for each workload, the fastest on top.

use crate::measure::Race;

const COLUMNS: usize = 2;
const PANEL_WIDTH: usize = 440;
const LABEL_WIDTH: usize = 170;
const LONGEST_BAR: f64 = 210.0;
const LINE: usize = 18;

pub fn svg(races: &[Race]) -> String {
    let (mut panels, mut top) = (String::new(), 0);
    for row in races.chunks(COLUMNS) {
        for (column, race) in row.iter().enumerate() {
            let left = column * PANEL_WIDTH;
            panels += &format!("<g transform='translate({left} {top})'>\n{}</g>\n", panel(race));
        }
        top += LINE * (2 + row.iter().map(|race| race.speeds.len()).max().unwrap_or(0));
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' \
         font-family='sans-serif' font-size='12' fill='#222'>\n\
         <title>Throughput in MB/s; longer is faster</title>\n\
         <rect width='100%' height='100%' fill='white'/>\n{panels}</svg>\n",
        COLUMNS * PANEL_WIDTH,
        top + LINE / 2,
    )
}

fn panel(race: &Race) -> String {
    let mut speeds = race.speeds.clone();
    speeds.sort_by(|one, other| other.1.total_cmp(&one.1));
    let title = race.workload.replace('&', "&amp;").replace('<', "&lt;");
    let mut text = format!(
        "<text x='{LABEL_WIDTH}' y='{}' font-weight='bold'>{title}, MB/s</text>\n",
        LINE + 6
    );
    for (place, (name, speed)) in speeds.iter().enumerate() {
        let (baseline, length) = (LINE * (place + 2) + 6, LONGEST_BAR * speed / speeds[0].1);
        let colour = if *name == "srparse" { "#d9560b" } else { "#9aa5b1" };
        text += &format!(
            "<text x='{}' y='{baseline}' text-anchor='end'>{name}</text>\
             <rect x='{LABEL_WIDTH}' y='{}' width='{length:.1}' height='13' fill='{colour}'/>\
             <text x='{:.1}' y='{baseline}'>{speed:.0}</text>\n",
            LABEL_WIDTH - 6,
            baseline - 11,
            LABEL_WIDTH as f64 + length + 5.0,
        );
    }
    text
}
