//! Text from the grammar, made safe to stand in a page.

use railroad::svg::encode_minimal;
use srparse_generator::report::printable;

/// The most characters of a label in a picture.
const LONGEST_LABEL: usize = 80;

/// `text` on one line, with no character that XML forbids. It is not escaped yet.
fn line(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// `text` for a picture, which escapes it.
pub fn label(text: &str) -> String {
    let mut label = line(text);
    if let Some((end, _)) = label.char_indices().nth(LONGEST_LABEL) {
        label.replace_range(end.., "…");
    }
    label
}

/// `text` for the inside of an element or a quoted attribute. Its line ends stay.
pub fn escaped(text: &str) -> String {
    encode_minimal(&text.split('\n').map(line).collect::<Vec<_>>().join("\n")).into_owned()
}

pub fn code(text: &str) -> String {
    format!("<code>{}</code>", escaped(text))
}

/// A sentence, with what it has between backticks set as code.
pub fn sentence(text: &str) -> String {
    if text.matches('`').count() % 2 == 1 {
        return escaped(text);
    }
    let pieces = text.split('`').enumerate();
    pieces
        .map(|(number, piece)| if number % 2 == 1 { code(piece) } else { escaped(piece) })
        .collect()
}

/// Doc comments. Of Markdown only paragraphs, backticks and fences count, and the rest stays as it is.
pub fn prose(docs: &str) -> String {
    let docs = docs.replace('\t', "    ");
    let lines: Vec<_> =
        docs.lines().map(|it| it.strip_prefix(' ').unwrap_or(it).trim_end()).collect();
    let mut html = String::new();
    for (number, block) in lines.split(|line| line.trim_start().starts_with("```")).enumerate() {
        if number % 2 == 1 {
            html += &format!("<pre>{}</pre>\n", escaped(&block.join("\n")));
            continue;
        }
        for paragraph in block.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()) {
            let is_list =
                paragraph.iter().any(|line| line.starts_with("- ") || line.starts_with("* "));
            let class = if is_list { " class=\"lines\"" } else { "" };
            html += &format!("<p{class}>{}</p>\n", sentence(&paragraph.join("\n")));
        }
    }
    html
}
