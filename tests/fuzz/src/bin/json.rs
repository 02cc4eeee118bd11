//! JSON in both forms, which must agree with each other, and with serde_json on what is valid.
#![no_main]

use srparse_fuzz::{Counted, Fuse, exercise, split};

macro_rules! json {
    ($form:ident) => {
        srparse::grammar! {
            #![__form($form)]
            mod $form;
            type Error = &'static str;
            context fuse: &Fuse;
            skip r"[ \t\n\r]+";
            token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

            pub rule value -> Counted {
                text:text => text,
                at:@ (NUMBER | "true" | "false" | "null") => fuse.join(at.end as u64, [])?,
                "[" items:value ** "," "]" => {
                    items.into_iter().try_fold(Counted::new(1), |sum, item| fuse.join(2, [sum, item]))?
                },
                "{" "}" => fuse.join(3, [])?,
                "{" members:members "}" => members,
            }
            rule members -> Counted {
                key:text ":" value:value => fuse.join(4, [key, value])?,
                sum:members "," key:text ":" value:value => fuse.join(5, [sum, key, value])?,
            }
            rule text -> Counted { text:STRING => fuse.join(text.len() as u64, [])? }
        }
    };
}

json!(code);
json!(tables);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((settings, text)) = split(data) else { return };
    let outcome = exercise(code::parse_value_with, settings, text);
    let other = exercise(tables::parse_value_with, settings, text);
    assert_eq!(outcome, other);
    let unmarked = text.strip_prefix('\u{feff}').unwrap_or(text);
    assert_eq!(outcome.is_ok(), serde_json::from_str::<serde::de::IgnoredAny>(unmarked).is_ok());
});
