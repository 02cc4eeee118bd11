//! From a file's bytes to text, however it was saved.

/// A file's text.
pub struct Decoded {
    pub text: String,
    /// Whether Latin-1 was assumed, for want of any sign of the encoding.
    pub is_guess: bool,
}

/// Decodes UTF-8, UTF-16 or Latin-1. The error says what is wrong with the bytes.
pub fn decode(bytes: &[u8]) -> Result<Decoded, &'static str> {
    let latin1 = || bytes.iter().map(|byte| char::from(*byte)).collect();
    // Source text begins with an ASCII character, so a zero beside it gives UTF-16 away.
    let (text, is_guess) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is in UTF-32: save it as UTF-8");
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (utf16(bytes, u16::from_le_bytes)?, false),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (utf16(bytes, u16::from_be_bytes)?, false),
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.into(), false),
            Err(_) if bytes.starts_with(b"\xef\xbb\xbf") => {
                return Err("it is marked as UTF-8, but is not valid UTF-8");
            }
            Err(_) => (latin1(), true),
        },
    };
    Ok(Decoded { text, is_guess })
}

/// `text` with LF line ends, and without the marks that editors put at its ends.
pub fn tidy(text: &str) -> String {
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().map(|pair| unit(*pair))).collect::<Result<_, _>>();
    text.ok().filter(|_| odd.is_empty()).ok_or("it begins as UTF-16, but is not valid UTF-16")
}
