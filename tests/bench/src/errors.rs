//! What an error costs: each workload with a wrong token at its end, beside the right one.

use crate::{
    clock::best_times,
    contestants::Contestant,
    inputs::{Language, Workload},
    report::row,
};
use std::hint::black_box;

pub fn table(workloads: &[Workload], all: &[Contestant], rounds: usize) -> Result<String, String> {
    let mut pairs = Vec::new();
    for Workload { name, language, inputs } in workloads {
        let is_ours = |one: &&Contestant| one.name == "srparse" && one.language == *language;
        let Some(Contestant { parse, .. }) = all.iter().find(is_ours) else { continue };
        let bracket = if *language == Language::Json { "\n]" } else { "\n)" };
        let wrong: Vec<_> = inputs.iter().map(|input| &*[input, bracket].concat().leak()).collect();
        if wrong.iter().any(|input| parse(input).is_some()) {
            return Err(format!("srparse accepts {name} with a stray bracket"));
        }
        pairs.push((name, parse, [inputs.clone(), wrong]));
    }
    if pairs.is_empty() {
        return Ok(String::new());
    }
    let times = best_times(&vec![2; pairs.len()], rounds, |pair, job| {
        let (_, parse, inputs) = &pairs[pair];
        inputs[job].iter().for_each(|input| _ = black_box(parse(black_box(input))));
    });
    let mut text = row("A stray bracket at the end of", ["Time, over that without".into()]);
    text += &row("---", ["---:".into()]);
    for ((name, ..), times) in pairs.iter().zip(times) {
        text += &row(name, [format!("{:.2}", times[1] / times[0])]);
    }
    Ok(text + "\n")
}
