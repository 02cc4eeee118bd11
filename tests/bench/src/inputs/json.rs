//! JSON in the three shapes of the usual benchmark files, and a short message.

use super::{digits, word};
use crate::random::Random;

/// Like canada.json: long fractions, and no white space.
pub fn polygons(random: &mut Random) -> String {
    let degrees = |random: &mut Random| {
        let count = if random.one_in(20) { random.within(1..=6) } else { random.within(14..=15) };
        format!("{}.{}", random.within(42..=140), digits(random, count))
    };
    let point = |random: &mut Random| format!("[-{},{}]", degrees(random), degrees(random));
    let ring = |random: &mut Random| format!("[{}]", random.several(10..=220, point).join(","));
    let rings = random.several(480..=480, ring).join(",");
    format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#)
}

/// Like citm_catalog.json: small objects of whole numbers, and mostly indentation.
pub fn catalogue(random: &mut Random) -> String {
    let block = |brackets, items| indented(brackets, items, "    ");
    let object = |members: &[(&str, String)]| block("{}", members.iter().map(member).collect());
    let area =
        |random: &mut Random| object(&[("areaId", digits(random, 9)), ("blockIds", "[]".into())]);
    let price = |random: &mut Random| {
        object(&[("amount", digits(random, 5)), ("audienceCategoryId", digits(random, 9))])
    };
    let category = |random: &mut Random| {
        let areas = block("[]", random.several(1..=18, area));
        object(&[("areas", areas), ("seatCategoryId", digits(random, 9))])
    };
    let performance = |random: &mut Random| {
        object(&[
            ("id", digits(random, 9)),
            ("logo", "null".into()),
            ("name", format!("\"{} été {}\"", word(random), word(random))),
            ("prices", block("[]", random.several(1..=6, price))),
            ("seatCategories", block("[]", random.several(1..=7, category))),
            ("start", digits(random, 13)),
        ])
    };
    object(&[("performances", block("[]", random.several(250..=250, performance)))])
}

/// Like twitter.json: large objects, and strings with escapes and wide characters.
pub fn posts(random: &mut Random) -> String {
    let keys = random.several(60..=60, |random| random.several(1..=3, word).join("_"));
    let object = |random: &mut Random, keys: &[(usize, &String)], more: Option<String>| {
        let members = keys.iter().map(|(kind, key)| member(&(key, field(random, *kind))));
        indented("{}", members.chain(more).collect(), "  ")
    };
    let keys: Vec<_> = keys.iter().map(|key| (random.below(12), key)).collect();
    let post = |random: &mut Random| {
        let user = member(&("user", object(random, &keys[22..], None)));
        object(random, &keys[..22], Some(user))
    };
    let posts = indented("[]", random.several(200..=200, post), "  ");
    indented("{}", vec![member(&("statuses", posts))], "  ")
}

fn field(random: &mut Random, kind: usize) -> String {
    let piece = |random: &mut Random| match random.below(16) {
        0 => random.pick(&["\\n", "\\\"", "\\u00e9", "😊"]).into(),
        1..=3 => word(random) + " ",
        _ => random.pick(&["今日", "は", "ありがとう", "、", "です", "名前"]).into(),
    };
    match kind {
        0 => format!("\"{}\"", random.several(3..=30, piece).concat()),
        1 => format!("\"http://example.com/{}\"", random.several(2..=7, word).join("/")),
        2..=4 => format!("\"{}\"", word(random)),
        5..=7 => {
            let count = random.pick(&[1, 1, 2, 3, 4, 10, 18]);
            digits(random, count)
        }
        8 | 9 => random.pick(&["false", "false", "false", "true"]).into(),
        10 => "null".into(),
        _ => "[]".into(),
    }
}

/// Exactly 40 bytes.
pub fn message(random: &mut Random) -> String {
    format!(r#"{{"id":{},"ok":true,"tags":["a","bc"]}}"#, digits(random, 5))
}

fn member((key, value): &(&str, String)) -> String {
    format!("\"{key}\": {value}")
}

fn indented(brackets: &str, items: Vec<String>, indent: &str) -> String {
    let (open, close) = brackets.split_at(1);
    let body = format!("\n{}", items.join(",\n")).replace('\n', &format!("\n{indent}"));
    format!("{open}{body}\n{close}")
}
