//! What other tools make of a grammar: rust-analyzer and rustdoc. Both are given the crate in `app`.

mod analyzer;
mod editor;
mod rustdoc;

use std::{
    env, fs,
    path::{Path, PathBuf},
};

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// An empty folder for one test.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The procedural macro, which Cargo has built for this test. Any that is newer has the same source.
fn macro_library() -> PathBuf {
    let name = format!("{}srparse_macros-", env::consts::DLL_PREFIX);
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap();
    let files = files.map(Result::unwrap).filter(|file| {
        let text = file.file_name().into_string().unwrap();
        text.starts_with(&name) && text.ends_with(env::consts::DLL_SUFFIX)
    });
    files.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}
