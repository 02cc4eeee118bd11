//! Finds the end of embedded C, C++, D or Java code.

/// The language of the actions, as far as it changes what is a string or a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// C, C++ or Java.
    CLike,
    /// D, with its nested comments and its raw strings.
    D,
}

/// The offset just past the `}` that matches the `{` at `start`.
pub fn end_of_braces(text: &[u8], start: usize, language: Language) -> Option<usize> {
    let (mut at, mut depth) = (start, 0usize);
    loop {
        match text.get(at..)? {
            [] => return None,
            [b'<', b'<', ..] => at += 1,
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth == 1 => return Some(at + 1),
            [b'}', ..] => depth -= 1,
            [b'%', b'>', ..] if depth > 1 => depth -= 1,
            _ => {}
        }
        at = step(text, at, language)?;
    }
}

/// The offset just past the `%}` that ends the prologue whose code begins at `start`.
pub fn end_of_prologue(text: &[u8], start: usize, language: Language) -> Option<usize> {
    let mut at = start;
    while !text.get(at..)?.starts_with(b"%}") {
        at = step(text, at, language)?;
    }
    Some(at + 2)
}

/// The offset just past the first `needle` from `start` on.
pub fn past(text: &[u8], start: usize, needle: &[u8]) -> Option<usize> {
    let found = text.get(start..)?.windows(needle.len()).position(|window| window == needle)?;
    Some(start + found + needle.len())
}

/// The offset of the line break, or the end of the file, that follows `start`.
pub fn end_of_line(text: &[u8], start: usize) -> usize {
    start + text[start..].iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count()
}

/// Steps over one comment, literal, word or other byte.
fn step(text: &[u8], at: usize, language: Language) -> Option<usize> {
    match (text.get(at..)?, language) {
        ([], _) => None,
        ([b'/', b'*', ..], _) => past(text, at + 2, b"*/"),
        ([b'/', b'/', ..], _) => Some(end_of_line(text, at)),
        ([b'/', b'+', ..], Language::D) => end_of_nested_comment(text, at),
        ([b'`', ..], Language::D) => past(text, at + 1, b"`"),
        ([b'r', b'"', ..], Language::D) => past(text, at + 2, b"\""),
        ([b'"', b'"', b'"', b'\n' | b'\r', ..], _) => end_of_quoted(text, at + 3, b"\"\"\""),
        ([b'"', ..], _) => end_of_quoted(text, at + 1, b"\""),
        ([b'\'', ..], _) => {
            // An apostrophe that is not closed nearby is prose, as under `#if 0`.
            let near = &text[..text.len().min(at + r"'\U0010FFFF'".len())];
            end_of_quoted(&near[..end_of_line(near, at)], at + 1, b"'").or(Some(at + 1))
        }
        ([first, ..], _) if first.is_ascii_alphanumeric() => end_of_word(text, at),
        _ => Some(at + 1),
    }
}

/// Steps over an identifier, a number such as `1'000`, or a raw string of C++.
fn end_of_word(text: &[u8], start: usize) -> Option<usize> {
    let is_number = text[start].is_ascii_digit();
    let belongs = |byte: &&u8| {
        byte.is_ascii_alphanumeric() || **byte == b'_' || (is_number && **byte == b'\'')
    };
    let end = start + text[start..].iter().take_while(belongs).count();
    let is_raw = matches!(&text[start..end], b"R" | b"LR" | b"uR" | b"UR" | b"u8R");
    if !is_raw || text.get(end) != Some(&b'"') {
        return Some(end);
    }
    let body = past(text, end, b"(")?;
    past(text, body, &[b")", &text[end + 1..body - 1], b"\""].concat())
}

/// The offset just past the first `quote` from `start` on that no backslash escapes.
pub fn end_of_quoted(text: &[u8], start: usize, quote: &[u8]) -> Option<usize> {
    let mut at = start;
    while !text.get(at..)?.starts_with(quote) {
        at += if *text.get(at)? == b'\\' { 2 } else { 1 };
    }
    Some(at + quote.len())
}

fn end_of_nested_comment(text: &[u8], start: usize) -> Option<usize> {
    let (mut at, mut depth) = (start + 2, 1usize);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"/+" => (at + 2, depth + 1),
            b"+/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
