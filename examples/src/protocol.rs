//! A device's command protocol: bytes in, no heap, and stacks in a buffer that the caller owns.
//!
//! It uses only `core`, and builds with srparse's `alloc` feature off.
//!
//! ```
//! use srparse_examples::protocol::{Command, read};
//!
//! let mut commands = Vec::new();
//! read(b"LED 2 ON\r\nWRITE 0x10 #\x02\xff\n\r\n", &mut |command| commands.push(command)).unwrap();
//! assert_eq!(commands[1], Command::Write { address: 16, data: b"\xff\n" });
//! ```

use core::mem::MaybeUninit;
use srparse::{Error, Options};

pub use syntax::Command;

/// A number that does not fit in 16 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfRange;

impl core::fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("the number is out of range")
    }
}

srparse::grammar! {
    mod syntax;
    type Input = [u8];
    type Error = OutOfRange;
    context run: &mut dyn FnMut(Command<'input>);

    skip " +";
    #[name("a number")]
    token NUMBER -> u16 = text:"[0-9]+" | "0x[0-9a-f]+" => number(text).ok_or(OutOfRange)?;
    // `#`, a byte that gives the length, and then that many bytes of any kind.
    #[name("data")]
    token DATA -> &'input [u8] = frame:"(?s)#." then payload => &frame[2..];

    // An unbound repetition builds nothing, so a script may be of any length.
    pub rule script -> () { line* }
    rule line -> () { command:Command "\r\n" => run(command) }

    /// What the device is told to do.
    #[derive(Copy, Eq)]
    rule Command {
        "PING" => Ping,
        "LED" number:NUMBER on:switch => Led,
        "READ" address:sum length:("," NUMBER)? => Read,
        "WRITE" address:sum data:DATA => Write,
    }

    rule switch -> bool { "ON" => true, "OFF" => false }
    rule sum -> u16 {
        left:sum "+" right:term => left.checked_add(right).ok_or(OutOfRange)?,
        term:term => term,
    }
    rule term -> u16 { number:NUMBER => number, "(" sum:sum ")" => sum }
}

fn number(text: &[u8]) -> Option<u16> {
    let (digits, radix) = text.strip_prefix(b"0x").map_or((text, 10), |digits| (digits, 16));
    u16::from_str_radix(core::str::from_utf8(digits).ok()?, radix).ok()
}

fn payload(opening: &[u8], rest: &[u8]) -> Option<usize> {
    Some(usize::from(opening[1])).filter(|length| *length <= rest.len())
}

/// Calls `run` with each command in `input`, as soon as its line has been read.
///
/// # Errors
/// At the first line that is wrong, or that nests too deeply for 512 bytes of stacks.
pub fn read<'input>(
    input: &'input [u8],
    run: &mut dyn FnMut(Command<'input>),
) -> Result<(), Error<OutOfRange>> {
    let mut storage = [MaybeUninit::uninit(); 512];
    syntax::parse_script_with(input, run, Options::new().storage(&mut storage))
}

#[cfg(test)]
mod tests {
    use super::{Command, OutOfRange, read};
    use srparse::ErrorKind;

    #[test]
    fn commands_arrive_in_order() {
        let mut expected = [
            Command::Ping,
            Command::Led { number: 3, on: false },
            Command::Read { address: 0x105, length: Some(2) },
            Command::Write { address: 0, data: b"\r\n\x80" },
        ]
        .into_iter();
        let script = b"PING\r\nLED 3 OFF\r\nREAD 0x100+(2+3), 2\r\nWRITE 0 #\x03\r\n\x80\r\n";
        assert_eq!(read(script, &mut |command| assert_eq!(Some(command), expected.next())), Ok(()));
        assert_eq!(expected.next(), None);
    }

    #[test]
    fn length_costs_no_storage_and_depth_is_refused() {
        let mut count = 0;
        assert_eq!(read([*b"PING\r\n"; 1000].as_flattened(), &mut |_| count += 1), Ok(()));
        assert_eq!(count, 1000);
        let mut deep = [b'('; 1000];
        deep[..4].copy_from_slice(b"READ");
        assert_eq!(read(&deep, &mut |_| {}).unwrap_err().kind(), ErrorKind::TooDeep);
    }

    #[test]
    fn errors_say_where() {
        let error = read(b"PING\r\nLED 70000 ON\r\n", &mut |_| {}).unwrap_err();
        assert_eq!((error.span().range(), error.custom()), (10..15, Some(&OutOfRange)));
        let error = read(b"WRITE 0 #\x09short", &mut |_| {}).unwrap_err();
        assert_eq!((error.span().start, error.kind()), (8, ErrorKind::InvalidToken));
    }
}
