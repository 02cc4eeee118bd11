//! Runs LALRPOP on each set of rules, once with each lexer that is written for it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "peers")]
    for (rules, lexer) in [
        ("json", "lexer"),
        ("json", "logos"),
        ("arithmetic", "lexer"),
        ("arithmetic", "logos"),
        ("lua", "logos"),
    ] {
        let read = |extension| {
            let path = format!("src/contestants/peers/with_lalrpop/{rules}.{extension}");
            println!("cargo::rerun-if-changed={path}");
            std::fs::read_to_string(path).expect("a grammar is missing")
        };
        let folder = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
        let path = format!("{folder}/{rules}_{lexer}.lalrpop");
        std::fs::write(&path, read(lexer) + &read("rules")).expect("OUT_DIR can be written");
        lalrpop::Configuration::new().process_file(path).expect("a grammar is refused");
    }
}
