//! Serves the store on a free port of the loopback interface, with a thread for each client.

use std::{io, net::TcpListener, thread};

fn main() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("listening on {}", listener.local_addr()?);
    for connection in listener.incoming() {
        let connection = connection?;
        thread::spawn(move || {
            if let Err(error) = srparse_examples::store::serve(connection) {
                eprintln!("{error}");
            }
        });
    }
    Ok(())
}
