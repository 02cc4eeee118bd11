//! The Python and JavaScript examples beside the fastest hand-written parsers of those languages.
//!
//! Each file is parsed to a tree, which is then dropped. The parsers take turns on each file, and
//! each gets the sum of its best times.

#[path = "../../src/clock.rs"]
mod clock;
#[allow(unused, reason = "the example has more than is timed")]
#[path = "../../../../examples/src/javascript/mod.rs"]
mod javascript;
mod languages;
#[path = "../../src/memory.rs"]
mod memory;
#[path = "../../../../examples/src/print.rs"]
mod print;
#[allow(unused, reason = "the example has more than is timed")]
#[path = "../../../../examples/src/python/mod.rs"]
mod python;

use languages::{LANGUAGES, Language, Parse};
use std::{env, fs, hint::black_box, io, path::Path, process::ExitCode};

const USAGE: &str = "usage: cargo run --release [--no-default-features] -- FOLDER...

Parses the Python and JavaScript files under each FOLDER, but for those in `site-packages`.";

const ROUNDS: usize = 10;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let folders: Vec<_> = env::args().skip(1).collect();
    if folders.is_empty() || folders.iter().any(|folder| folder.starts_with('-')) {
        return Err(USAGE.into());
    }
    for folder in &folders {
        let mut is_empty = true;
        for language in LANGUAGES {
            let mut texts = Vec::new();
            read(Path::new(folder), language, &mut texts)
                .map_err(|error| format!("cannot read {folder}: {error}"))?;
            if !texts.is_empty() {
                race(language, &texts)?;
                is_empty = false;
            }
        }
        if is_empty {
            return Err(format!("there is no Python or JavaScript file under {folder}"));
        }
    }
    Ok(())
}

/// Adds the files of `language` that are UTF-8.
fn read(folder: &Path, language: &Language, texts: &mut Vec<String>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            if !path.ends_with("site-packages") {
                read(&path, language, texts)?;
            }
        } else if path.extension().is_some_and(|it| language.extensions.iter().any(|e| it == *e)) {
            texts.extend(String::from_utf8(fs::read(path)?));
        }
    }
    Ok(())
}

/// Prints the table for those of `all` that every parser takes.
fn race(Language { name, parsers, wrong, .. }: &Language, all: &[String]) -> Result<(), String> {
    if let Some((lenient, _)) = parsers.iter().find(|(_, parse)| parse(wrong)) {
        return Err(format!("{lenient} accepts {wrong:?}"));
    }
    let is_taken = |text: &&String| parsers.iter().all(|(_, parse)| parse(text));
    let texts: Vec<_> = all.iter().filter(is_taken).collect();
    let Some(longest) = texts.iter().max_by_key(|text| text.len()) else {
        return Err(format!("no {name} file is taken by every parser"));
    };
    // After the parsers comes the last of them once more, on the text with a stray bracket.
    let strays: Vec<_> = texts.iter().map(|text| format!("{text}\n)")).collect();
    let (stray, (_, ours)) = (parsers.len(), parsers[parsers.len() - 1]);
    let times = clock::best_times(&vec![stray + 1; texts.len()], ROUNDS, |text, job| {
        let (parse, text) =
            parsers.get(job).map_or((ours, &strays[text]), |it| (it.1, texts[text]));
        black_box(parse(black_box(text)));
    });
    let total = |job: usize| times.iter().map(|times| times[job]).sum::<f64>();
    let megabytes = texts.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
    let (taken, kilobytes) = (texts.len(), longest.len() / 1000);
    print!("| {name}, {taken} of {} files, {megabytes:.1} MB | MB/s | Share |", all.len());
    println!(" Peak heap on {kilobytes} kB, in kB | Time at 10x | Heap at 10x |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let sizes = [1, 10].map(|times| format!("{longest}\n").repeat(times));
    for (number, (parser, parse)) in parsers.iter().enumerate() {
        let (speed, share) = (megabytes / total(number), total(0) / total(number));
        let heap = memory::peak_heap(|| _ = parse(&sizes[0])) as f64;
        let growth = growth(*parse, &sizes, heap).unwrap_or("|".into());
        println!("| {parser} | {speed:.0} | {share:.2} | {:.0} | {growth} |", heap / 1000.0);
    }
    let cost = total(stray) / total(stray - 1);
    println!("\nA stray bracket at the end: {cost:.2} times the time.\n");
    Ok(())
}

/// The cells for the time and the heap of the larger text, over those of the smaller, unless it is wrong.
fn growth(parse: Parse, sizes: &[String; 2], small_heap: f64) -> Option<String> {
    parse(&sizes[1]).then(|| {
        let times = &clock::best_times(&[2], ROUNDS, |_, size| _ = parse(&sizes[size]))[0];
        let heap = memory::peak_heap(|| _ = parse(&sizes[1])) as f64;
        format!("{:.1}x | {:.1}x", times[1] / times[0], heap / small_heap)
    })
}
