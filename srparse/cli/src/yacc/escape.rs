//! C's escapes, in the literals that name tokens.

/// What the inside of a literal stands for. `None` if it has an escape that C lacks.
pub fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (digits, radix, most) = match escape.chars().next()? {
            '0'..='7' => (escape, 8, 3),
            'x' => (&escape[1..], 16, usize::MAX),
            'U' => (&escape[1..], 16, 8),
            'u' => (&escape[1..], 16, 4),
            letter => {
                let which = r#"abfnrtv\'"?"#.find(letter)?;
                text.push(char::from(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[which]));
                rest = &escape[1..];
                continue;
            }
        };
        let length = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        text.push(char::from_u32(u32::from_str_radix(&digits[..length], radix).ok()?)?);
        rest = &digits[length..];
    }
    Some(text + rest)
}
