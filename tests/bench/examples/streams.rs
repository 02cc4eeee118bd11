//! 1 GiB of JSON lines through `#[stream]` and `#[prefix]`, beside `parse_*`: speed, and the heap of the stream.

#[path = "../src/clock.rs"]
mod clock;
#[path = "../src/memory.rs"]
mod memory;

use std::hint::black_box;

const PIECE: usize = 64 << 10;

// The actions have next to no work, which is the worst case.
srparse::fragment! {
    json_lines;
    skip r"[ \t]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub rule lines -> usize { () => 0, sum:lines size:line => sum + size }
    #[prefix]
    #[stream]
    pub rule line -> usize { size:value "\n" => size }
    rule value -> usize {
        text:STRING => text.len(),
        text:NUMBER => text.len(),
        "true" => 1,
        "false" => 1,
        "null" => 1,
        "[" "]" => 1,
        "[" sum:elements "]" => sum,
        "{" "}" => 1,
        "{" sum:members "}" => sum,
    }
    rule elements -> usize { size:value => size, sum:elements "," size:value => sum + size }
    rule members -> usize {
        STRING ":" size:value => size,
        sum:members "," STRING ":" size:value => sum + size,
    }
}

/// Functions that add up a text in each way. The stream is given it `times` over.
macro_rules! ways {
    ($name:ident $(, $form:ident)?) => {
        mod $name {
            use super::{PIECE, json_lines};

            srparse::grammar! { $(#![__form($form)])? mod json; use json_lines; }

            pub const WAYS: [fn(&str) -> usize; 4] = [whole, by_lines, prefix, |text| stream(text, 1)];

            fn whole(text: &str) -> usize {
                json::parse_lines(text).unwrap()
            }

            fn by_lines(text: &str) -> usize {
                text.split_inclusive('\n').map(|line| json::parse_line(line).unwrap()).sum()
            }

            fn prefix(mut text: &str) -> usize {
                let mut sum = 0;
                while let Ok((size, rest)) = json::parse_line_prefix(text) {
                    sum += size;
                    text = rest;
                }
                sum
            }

            pub fn stream(text: &str, times: usize) -> usize {
                let mut stream = json::stream_line();
                let mut sum = 0;
                for piece in (0..times).flat_map(|_| text.as_bytes().chunks(PIECE)) {
                    stream.feed(piece);
                    while let Some(size) = stream.next() {
                        sum += size.unwrap();
                    }
                }
                sum
            }
        }
    };
}

ways!(code);
ways!(tables, tables);

fn line(number: usize) -> String {
    let id = number * 7_919 % 1_000_003;
    let name = &"some long name of a thing here"[..10 + id % 21];
    let tags = ["1,2,true", "", r#""é",null"#, "0.5,-12e3,[7]"][id % 4];
    format!(
        "{{\"id\":{id},\"name\":\"{name}\",\"tags\":[{tags}],\"at\":{{\"x\":{number},\"ok\":false}}}}\n"
    )
}

fn main() {
    let text: String = (0..3_000).map(line).collect();
    let ways = [code::WAYS, tables::WAYS];
    let sum = ways[0][0](&text);
    let best = clock::best_times(&[4, 4], 200, |form, way| {
        assert_eq!(ways[form][way](black_box(&text)), sum);
    });
    println!(
        "| Share of the speed of `parse_*` | all lines in one call | a call for each line | `#[prefix]` | `#[stream]` |"
    );
    println!("|---|---:|---:|---:|---:|");
    for (name, times) in ["as code", "as tables"].iter().zip(best) {
        let speed = text.len() as f64 / times[0] / 1e6;
        let [by_lines, prefix, stream] = [1, 2, 3].map(|way| times[0] / times[way]);
        println!("| {name} | {speed:.0} MB/s | {by_lines:.2} | {prefix:.2} | {stream:.2} |");
    }
    let times = (1usize << 30).div_ceil(text.len());
    let heap = memory::peak_heap(|| assert_eq!(code::stream(&text, times), sum * times));
    println!("\nA stream of {} bytes held at most {heap} bytes of heap.", text.len() * times);
}
