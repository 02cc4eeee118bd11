//! A server that keeps numbers under names, on `#[stream]`. It answers each request as soon as its
//! line ends, however the network cuts it, and a wrong request costs only its line.
//!
//! ```text
//! set apples 3     ok
//! add apples 4     7
//! get pears        none
//! get 5            error: line 4, column 5: expected a name, found a number
//! ```

use srparse::Options;
use std::{
    collections::HashMap,
    io::{self, Read, Write},
    num::ParseIntError,
};

/// The most bytes of a request. This bounds what a client can make the server hold of one.
const LONGEST_REQUEST: usize = 1 << 10;

enum Request<'a> {
    Get(&'a str),
    Set(&'a str, i64),
    Add(&'a str, i64),
}

srparse::grammar! {
    mod grammar;
    type Error = ParseIntError;

    skip "[ \t]+";
    #[name("a name")]
    token NAME = r"\p{Alphabetic}+";
    #[name("a number")]
    token NUMBER -> i64 = digits:"-?[0-9]+" => digits.parse()?;
    #[name("end of line")]
    token END = r"\r?\n";

    #[stream]
    pub rule request -> Request<'input> {
        "get" name:NAME END => Request::Get(name),
        "set" name:NAME number:NUMBER END => Request::Set(name, number),
        "add" name:NAME number:NUMBER END => Request::Add(name, number),
    }
}

/// Answers the requests of one client, until it has no more.
///
/// # Errors
/// If the connection fails.
pub fn serve(mut connection: impl Read + Write) -> io::Result<()> {
    let mut numbers = HashMap::new();
    let mut requests = grammar::stream_request_with(Options::new().max_phrase(LONGEST_REQUEST));
    let mut piece = [0; 4096];
    loop {
        let length = connection.read(&mut piece)?;
        match length {
            0 => requests.end(),
            _ => requests.feed(&piece[..length]),
        }
        while let Some(request) = requests.next() {
            let answer = match request {
                Ok(request) => answer(request, &mut numbers),
                Err(error) => {
                    requests.resume_after(b'\n');
                    format!("error: {error}")
                }
            };
            connection.write_all(format!("{answer}\n").as_bytes())?;
        }
        if length == 0 {
            return Ok(());
        }
    }
}

fn answer(request: Request<'_>, numbers: &mut HashMap<String, i64>) -> String {
    match request {
        Request::Get(name) => numbers.get(name).map_or("none".into(), i64::to_string),
        Request::Set(name, number) => {
            numbers.insert(name.into(), number);
            "ok".into()
        }
        Request::Add(name, number) => {
            let sum = numbers.entry(name.into()).or_default();
            *sum = sum.saturating_add(number);
            sum.to_string()
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{
        io::{BufRead, BufReader, Write},
        net::{Shutdown, TcpListener, TcpStream},
        time::Duration,
    };

    #[test]
    fn each_request_is_answered_before_the_next_is_sent() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let mut client = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        let server = std::thread::spawn(move || super::serve(listener.accept()?.0));
        client.set_nodelay(true).unwrap();
        // Only a server that waits for the next request comes to this.
        client.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let mut answers = BufReader::new(client.try_clone().unwrap()).lines();
        let long = format!("get {}\n", "a".repeat(2_000));
        for (request, answer) in [
            ("set äpfel 3\n", "ok"),
            ("add äpfel 4\r\n", "7"),
            ("get pears\n", "none"),
            ("get 5 6\n", "error: line 4, column 5: expected a name, found a number"),
            (
                "add a 99999999999999999999\n",
                "error: line 5, column 7: number too large to fit in target type",
            ),
            (&long, "error: line 6, column 1025: this phrase is longer than the stream allows"),
            ("get äpfel\n", "7"),
        ] {
            request.bytes().for_each(|byte| client.write_all(&[byte]).unwrap());
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        client.shutdown(Shutdown::Write).unwrap();
        server.join().unwrap().unwrap();
        assert!(answers.next().is_none());
    }
}
