//! Finds the end of embedded C, C++, D or Java code.
//!
//! A brace counts unless it is in a comment or a literal. As in C, a *splice*, which is a backslash
//! at the end of a line, joins two lines anywhere: even between the `/` and `*` of a comment.

/// What is a comment or a literal in an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// What Bison knows, whatever the language: C's comments, strings and characters.
    Bison,
    /// C++ or Java, with their raw strings, text blocks and numbers such as `1'000`.
    CLike,
    /// D, with its nested comments and its raw strings.
    D,
}

/// The offset just past the `}` that matches the `{` at `start`.
pub fn end_of_braces(text: &[u8], start: usize, language: Language) -> Option<usize> {
    let (mut at, mut depth) = (start, 0isize);
    loop {
        let marks = [("<<", 0), ("{", 1), ("<%", 1), ("}", -1), ("%>", -1)];
        let found = marks.iter().find_map(|(mark, by)| Some((*mark, *by, after(text, at, mark)?)));
        let Some((mark, by, end)) = found else {
            at = step(text, at, language)?;
            continue;
        };
        (at, depth) = (end, depth + by);
        if mark == "}" && depth <= 0 {
            return Some(at);
        }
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

/// The offset just past the splices that begin at `start`, if any do.
fn past_splices(text: &[u8], start: usize) -> usize {
    let mut at = start;
    while text.get(at) == Some(&b'\\') {
        let blanks = text[at + 1..].iter().take_while(|byte| b" \t\x0b\x0c".contains(byte)).count();
        at += match text[at + 1 + blanks..] {
            [b'\r', b'\n', ..] => blanks + 3,
            [b'\r' | b'\n', ..] => blanks + 2,
            _ => break,
        };
    }
    at
}

/// The offset just past `mark`, if it begins at `start`. There may be splices inside it.
fn after(text: &[u8], start: usize, mark: &str) -> Option<usize> {
    mark.bytes().try_fold(start, |at, byte| {
        let at = if at == start { at } else { past_splices(text, at) };
        (text.get(at) == Some(&byte)).then_some(at + 1)
    })
}

/// Steps over one comment, literal, word or other byte.
fn step(text: &[u8], at: usize, language: Language) -> Option<usize> {
    if let Some(inside) = after(text, at, "/*") {
        return (inside..text.len()).find_map(|at| after(text, at, "*/"));
    }
    if let Some(inside) = after(text, at, "//") {
        return Some(end_of_spliced_line(text, inside));
    }
    match (text.get(at..)?, language) {
        ([], _) => None,
        ([quote @ (b'"' | b'\''), ..], Language::Bison) => end_of_literal(text, at + 1, *quote),
        (_, Language::Bison) => Some(at + 1),
        ([b'/', b'+', ..], Language::D) => end_of_nested_comment(text, at),
        ([b'`', ..], Language::D) => past(text, at + 1, b"`"),
        ([b'r', b'"', ..], Language::D) => past(text, at + 2, b"\""),
        ([b'"', b'"', b'"', b'\n' | b'\r', ..], _) => end_of_quoted(text, at + 3, b"\"\"\""),
        ([b'"', ..], _) => end_of_quoted(text, at + 1, b"\""),
        ([b'\'', ..], _) => {
            // An apostrophe that is not closed nearby is prose, as under `#if 0`.
            let near = &text[..text.len().min(at + r"'\U0010FFFF'".len())];
            end_of_literal(near, at + 1, b'\'').or(Some(at + 1))
        }
        ([first, ..], _) if first.is_ascii_alphanumeric() => end_of_word(text, at),
        _ => Some(at + 1),
    }
}

fn end_of_spliced_line(text: &[u8], start: usize) -> usize {
    let mut at = past_splices(text, start);
    while !matches!(text.get(at), None | Some(b'\n' | b'\r')) {
        at = past_splices(text, at + 1);
    }
    at
}

/// The offset just past the `quote` that closes a literal of C, which must be on the same line.
fn end_of_literal(text: &[u8], start: usize, quote: u8) -> Option<usize> {
    let (mut at, mut is_escaped) = (start, false);
    loop {
        at = past_splices(text, at) + 1;
        match *text.get(at - 1)? {
            b'\n' | b'\r' => return None,
            byte if byte == quote && !is_escaped => return Some(at),
            byte => is_escaped = byte == b'\\' && !is_escaped,
        }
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
