//! What the generated lexer can be told.

use srparse::ErrorKind;
use std::num::ParseIntError;

in_both_forms!(typed_tokens {
    type Error = ParseIntError;
    skip " +";
    #[name("a byte")]
    token BYTE -> u8 = text:"[0-9]+" => text.parse()?;
    token YES -> bool = "yes" | "y(es)?|true" => true;
    pub rule sum -> u32 { "add" a:BYTE b:BYTE YES => u32::from(a) + u32::from(b) }
    pub rule check -> () { BYTE* }
} {
    assert_eq!((parse_sum("add 200 100 yes"), parse_sum("add 1 2 true")), (Ok(300), Ok(3)));
    let error = parse_sum("add 1 256 y").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Custom, 6..9));
    assert_eq!(parse_check("1 2 300 4").unwrap_err().span().range(), 4..7);
    assert_eq!(parse_sum("add y").unwrap_err().expected().collect::<Vec<_>>(), ["a byte"]);
});

in_both_forms!(the_longest_match_wins_then_priority_then_a_literal {
    skip " +";
    #[priority(2)]
    skip "rem";
    token NAME = "[a-z]+";
    #[priority(1)]
    token HEX = "[a-f][a-f]";
    token FLOAT = r"[0-9]\.[0-9]";
    token INT = "[0-9]";
    pub rule kinds -> Vec<&str> { all:kind* => all }
    rule kind -> &str {
        NAME => "name", HEX => "hex", FLOAT => "float", INT => "int", text:("if" | "..") => text,
    }
} {
    let kinds = ["if", "name", "hex", "name", "name", "float", "int", "..", "int"];
    assert_eq!(parse_kinds("if iff ab rem abc remark 1.2 1..2"), Ok(kinds.to_vec()));
});

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut end) = (1, 0);
    while depth > 0 {
        let (step, change) = match rest.as_bytes().get(end..end + 2)? {
            b"/*" => (2, 1),
            b"*/" => (2, -1),
            _ => (1, 0),
        };
        (end, depth) = (end + step, depth + change);
    }
    Some(end)
}

mod quotes {
    pub fn raw(opening: &str, rest: &str) -> Option<usize> {
        let closing = format!("\"{}", opening.trim_matches(['r', '"']));
        Some(rest.find(&closing)? + closing.len())
    }
}

in_both_forms!(hand_over {
    skip " +" | r"/\*" then nested_comment;
    token TEXT = r#""[^"]*""# | r##"r#*""## then quotes::raw;
    pub rule texts -> Vec<&str> { all:TEXT ** "/" => all }
} {
    let input = r###"/* a /* é */ "b" */ r#"c"d"# / "e"/**/"###;
    assert_eq!(parse_texts(input), Ok(vec![r##"r#"c"d"#"##, "\"e\""]));
    for unclosed in [r#""a" /* /* */"#, r##""a"/r#"b""##] {
        let error = parse_texts(unclosed).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, 4));
    }
});

in_both_forms!(contextual_tokens {
    skip " +";
    token NAME = "[a-z]+";
    #[priority(1)]
    token REGEX = "/[a-z ]+/";
    contextual "get" ">>" REGEX;
    pub rule member -> String {
        "get" name:NAME => format!("getter {name}"),
        "let" name:NAME ":" depth:ty "=" value:value => format!("{name} {depth} {value}"),
    }
    rule ty -> usize { NAME => 0, NAME "<" inner:ty ">" => inner + 1 }
    rule value -> String {
        text:(NAME | REGEX) => text.into(),
        left:value op:(">>" | "/") right:NAME => format!("({left}{op}{right})"),
    }
} {
    assert_eq!(parse_member("get get").unwrap(), "getter get");
    assert_eq!(parse_member("let get: a<b<c>> = x >> get").unwrap(), "get 2 (x>>get)");
    assert_eq!(parse_member("let x: t = /a b/ /c/ d").unwrap(), "x 0 ((/a b//c)/d)");
    assert!(parse_member("let let: t = x").is_err());
});

srparse::grammar! {
    mod exploring;
    skip " +";
    token NAME = "[a-z]+";
    contextual "as";
    pub rule s -> &str {
        first "(" "as" ")" "." => "keyword",
        second "(" name:NAME ")" "!" => name,
    }
    rule first -> () { "#" }
    rule second -> () { "#" }
}

#[test]
fn a_contextual_token_is_taken_if_any_open_reading_can_take_it() {
    assert_eq!(exploring::parse_s("# (as)."), Ok("keyword"));
    assert_eq!(exploring::parse_s("# (at)!"), Ok("at"));
    assert!(exploring::parse_s("# (as)!").is_err());
}

in_both_forms!(all_literals_ignore_case {
    ignore_case;
    skip " +";
    token NAME = r"\p{Alphabetic}+";
    pub rule query -> (&str, &str) { keyword:"select" name:NAME "ÜBER" => (keyword, name) }
} {
    assert_eq!(parse_query("SeLeCt Größe über"), Ok(("SeLeCt", "Größe")));
    assert!(parse_query("select SELECT über").is_err());
});

in_both_forms!(listed_literals_ignore_case {
    ignore_case "a";
    pub rule both -> () { "a" "b" }
} {
    assert_eq!(["ab", "Ab", "aB"].map(|text| parse_both(text).is_ok()), [true, true, false]);
});

fn counted(opening: &[u8], rest: &[u8]) -> Option<usize> {
    Some(usize::from(opening[1])).filter(|length| *length <= rest.len())
}

in_both_forms!(bytes {
    type Input = [u8];
    skip r"\x00";
    token HIGH -> u8 = byte:b"[\x80-\xfe]" => byte[0] & 0x7f;
    token BLOB = r"(?s)#." then counted;
    pub rule Frame { b"\xff" "go" high:HIGH* blob:BLOB }
} {
    let frame = Frame { high: vec![1, 0x7e], blob: b"#\x03\xff\x00#" };
    assert_eq!(parse_frame(b"\xff\x00go\x81\xfe#\x03\xff\x00#\x00"), Ok(frame));
    assert_eq!(parse_frame(b"\xffgo#\x09ab").unwrap_err().span().start, 3);
});

in_both_forms!(any_text_can_be_a_literal {
    pub rule Odd { "\"" r"\" "{}" "`" "\n\u{0}" "*/" tick:"``"? "é" r#"é"#? }
} {
    assert_eq!(parse_odd("\"\\{}`\n\0*/``éé"), Ok(Odd { tick: true }));
    assert_eq!(parse_odd("\"\\").unwrap_err().expected().collect::<Vec<_>>(), ["\"{}\""]);
});
