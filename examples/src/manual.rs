//! Compiles and runs the Rust examples of the manual, as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*

        #[test]
        fn every_page_with_an_example_is_listed() {
            let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
            let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|file| file.unwrap().path());
            for page in pages.chain([root.join("README.md")]) {
                let has_rust = std::fs::read_to_string(&page).is_ok_and(|text| text.contains("```rust"));
                assert!(!has_rust || [$($path),*].iter().any(|path| page.ends_with(path)), "{page:?}");
            }
        }
    };
}

pages! {
    limits: "docs/limits.md",
    migrating: "docs/migrating.md",
    readme: "README.md",
    recovery: "docs/recovery.md",
    reference: "docs/reference.md",
    refused: "docs/refused.md",
    run_time: "docs/run-time.md",
    streams: "docs/streams.md",
    text: "docs/text.md",
    trees: "docs/trees.md",
    tutorial: "docs/tutorial.md",
}
