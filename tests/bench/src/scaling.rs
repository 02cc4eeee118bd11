//! srparse on input that is hard for it, at two sizes, beside easy input in the same grammar.

use crate::{clock::best_times, memory::peak_heap, report::row};
use std::hint::black_box;

/// The smaller size, in bytes. The larger is ten times that.
const SIZE: usize = 50_000;

srparse::grammar! {
    mod statements;
    skip " +";
    token NAME = "[a-z]+";
    token NUMBER = "[0-9]+";

    pub rule program -> usize {
        () => 0,
        sum:program leaves:statement ";" => sum + leaves,
    }
    rule statement -> usize {
        left:pattern "=" right:expression => left + right,
        leaves:expression => leaves,
    }
    rule pattern -> usize {
        NAME => 1,
        "(" leaves:patterns ")" => leaves,
    }
    rule patterns -> usize {
        leaves:pattern => leaves,
        sum:patterns "," leaves:pattern => sum + leaves,
    }
    rule expression -> usize {
        NAME => 1,
        NUMBER => 1,
        "(" leaves:expressions ")" => leaves,
    }
    rule expressions -> usize {
        leaves:expression => leaves,
        sum:expressions "," leaves:expression => sum + leaves,
    }
}

// Defaults can nest parameters and values in each other, so this one is left to the scout.
srparse::grammar! {
    mod arrows;
    skip " +";
    token NAME = "[a-z]+";
    token NUMBER = "[0-9]+";
    precedence { right "=>"; left "+"; }

    pub rule program -> usize { () => 0, sum:program leaves:value ";" => sum + leaves }
    rule value -> usize {
        NAME => 1,
        NUMBER => 1,
        left:value "+" right:value => left + right,
        "(" leaves:values ")" => leaves,
        "(" leaves:parameters ")" "=>" body:value => leaves + body,
    }
    rule values -> usize { leaves:value => leaves, sum:values "," leaves:value => sum + leaves }
    rule parameters -> usize { one:parameter => one, sum:parameters "," one:parameter => sum + one }
    rule parameter -> usize { NAME => 1, NAME "=" leaves:value => 1 + leaves }
}

srparse::grammar! {
    mod letters;
    token RUN = "a*b";

    pub rule tokens -> usize {
        () => 0,
        count:tokens "a" => count + 1,
        count:tokens RUN => count + 1,
    }
}

/// Input that is `before` some times over, `middle`, `after` as many times, and `end`.
struct Case {
    name: &'static str,
    parse: fn(&str) -> Option<usize>,
    parts: [&'static str; 4],
}

/// Each easy case is followed by the hard one that is compared with it. A number can only be part
/// of an expression, while a name keeps the parser exploring or scouting up to the `=`, `=>` or `;`.
fn cases() -> [Case; 12] {
    let statements =
        |name, parts| Case { name, parse: |s| statements::parse_program(s).ok(), parts };
    let arrows = |name, parts| Case { name, parse: |s| arrows::parse_program(s).ok(), parts };
    let letters = |name, parts| Case { name, parse: |s| letters::parse_tokens(s).ok(), parts };
    [
        statements("`((1, 2), 3); ...`", ["((1, 2), 3); x = (4, (5, 6)); ", "", "", ""]),
        statements("`((a, b), c) = 1; ...`", ["((a, b), c) = 1; (d, (e, f)); ", "", "", ""]),
        statements("`(1, 1, ... 1);`", ["", "(1", ", 1", ");"]),
        statements("`(x, x, ... x) = 1;`", ["", "(x", ", x", ") = 1;"]),
        statements("`((...(1), 1), 1);`", ["(", "1", ", 1)", ";"]),
        statements("`((...(x), x), x) = 1;`", ["(", "x", ", x)", " = 1;"]),
        arrows("`(1, 2, 3, 4) + 5; ...`", ["(1, 2, 3, 4) + 5; ", "", "", ""]),
        arrows("`(a, b, c, d) => 5; ...`", ["(a, b, c, d) => 5; ", "", "", ""]),
        arrows("`(1, 1, ... 1) + 1;`", ["", "(1", ", 1", ") + 1;"]),
        arrows("`(x, x, ... x) => 1;`", ["", "(x", ", x", ") => 1;"]),
        letters("`abab...` for `a` and `a*b`", ["ab", "", "", ""]),
        letters("`aaaa...` for `a` and `a*b`", ["a", "", "", ""]),
    ]
}

impl Case {
    fn input(&self, size: usize) -> String {
        let [before, middle, after, end] = self.parts;
        let times = size / (before.len() + after.len());
        [&before.repeat(times), middle, &after.repeat(times), end].concat()
    }
}

pub fn table(rounds: usize) -> Result<String, String> {
    let headings = ["MB/s", "Share of easy", "Time at 10x", "Heap, bytes", "Heap at 10x"];
    let mut text = row(&format!("Input of {} kB", SIZE / 1000), headings.map(String::from));
    text += &row("---", headings.map(|_| "---:".into()));
    for pair in cases().chunks(2) {
        let jobs: Vec<_> = (pair.iter())
            .flat_map(|case| [SIZE, 10 * SIZE].map(|size| (case, case.input(size))))
            .collect();
        let run = |job: usize| black_box((jobs[job].0.parse)(black_box(&jobs[job].1)));
        if let Some(job) = (0..jobs.len()).find(|job| run(*job).is_none()) {
            return Err(format!("srparse refuses {}", jobs[job].0.name));
        }
        let times = best_times(&[jobs.len()], rounds, |_, job| _ = run(job)).remove(0);
        let speed = |job: usize| jobs[job].1.len() as f64 / 1e6 / times[job];
        for (small, large) in [(0, 1), (2, 3)] {
            let cells = [
                format!("{:.0}", speed(small)),
                format!("{:.2}", speed(small) / speed(0)),
                format!("{:.1}x", times[large] / times[small]),
                peak_heap(|| _ = run(small)).to_string(),
                peak_heap(|| _ = run(large)).to_string(),
            ];
            text += &row(jobs[small].0.name, cells);
        }
    }
    Ok(text + "\n")
}
