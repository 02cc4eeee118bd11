//! No files of the generator or the runtime import each other in a circle.
//!
//! A file imports the files that it declares with `mod`, and the file that each of its paths from
//! `crate` or `super` ends in. So a `mod.rs` that one of its children imports from is in a circle.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

/// The path of a module from its crate.
type Module = Vec<String>;

/// Reads the text of each module at or under `folder`.
fn read(folder: &Path, module: &Module, files: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_string_lossy().into_owned();
        let inner = [&module[..], std::slice::from_ref(&stem)].concat();
        match stem.as_str() {
            _ if path.is_dir() => read(&path, &inner, files),
            "tests" => {}
            "lib" | "mod" => _ = files.insert(module.clone(), fs::read_to_string(path).unwrap()),
            _ => _ = files.insert(inner, fs::read_to_string(path).unwrap()),
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// Adds the paths that the code in `stream` names. It stands in `module`.
fn scan(stream: TokenStream, module: &Module, paths: &mut Vec<Module>) {
    let tokens = Vec::from_iter(stream);
    for (place, token) in tokens.iter().enumerate() {
        match (&tokens[..place], token) {
            ([.., name, bang], TokenTree::Group(_))
                if is(bang, "!") && (is(name, "quote") || is(name, "quote_spanned")) => {}
            ([.., word, name], _) if is(word, "mod") => {
                let inner = [&module[..], &[name.to_string()]].concat();
                match token {
                    TokenTree::Group(body) => scan(body.stream(), &inner, paths),
                    _ if is(name, "tests") => {}
                    _ => paths.push(inner),
                }
            }
            (_, TokenTree::Group(group)) => scan(group.stream(), module, paths),
            ([.., a, b], _) if is(a, ":") && is(b, ":") => {}
            ([.., before], _) if is(before, "$") || is(before, "in") => {}
            _ if (is(token, "crate") || is(token, "super"))
                && tokens.get(place + 1).is_some_and(|next| is(next, ":")) =>
            {
                follow(&tokens[place..], module.clone(), paths);
            }
            _ => {}
        }
    }
}

/// Adds the path, or the tree of paths, with which `tokens` begin.
fn follow(tokens: &[TokenTree], mut path: Module, paths: &mut Vec<Module>) {
    match tokens.first() {
        Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Brace => {
            let list = Vec::from_iter(list.stream());
            let items = list.split(|token| is(token, ",")).filter(|item| !item.is_empty());
            return items.for_each(|item| follow(item, path.clone(), paths));
        }
        Some(word) if is(word, "crate") => path.clear(),
        Some(word) if is(word, "super") => _ = path.pop(),
        Some(word) if !is(word, "self") => path.push(word.to_string()),
        _ => {}
    }
    match tokens {
        [_, a, b, rest @ ..] if is(a, ":") && is(b, ":") => follow(rest, path, paths),
        _ => paths.push(path),
    }
}

/// Each import from a module around the file, and each that lies on a circle without such a one.
fn circles(files: &BTreeMap<Module, String>) -> Vec<String> {
    let imports_of = |(module, text): (&Module, &String)| {
        let mut paths = Vec::new();
        scan(text.parse().unwrap(), module, &mut paths);
        let file = |mut path: Module| {
            while !files.contains_key(&path) {
                path.pop();
            }
            path
        };
        (module.clone(), paths.into_iter().map(file).filter(|file| file != module).collect())
    };
    let imports: BTreeMap<Module, BTreeSet<Module>> = files.iter().map(imports_of).collect();
    let reaches = |from: &Module, goal: &Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(next) = pending.pop() {
            let onwards = imports[next].iter().filter(|each| !next.starts_with(each));
            pending.extend(onwards.filter(|each| seen.insert(*each)));
        }
        seen.contains(goal)
    };
    let name = |module: &Module| format!("/{}", module.join("/"));
    let pairs = imports.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    let back = pairs.filter(|(from, to)| from.starts_with(to) || reaches(to, from));
    back.map(|(from, to)| format!("{} imports {}", name(from), name(to))).collect()
}

#[test]
fn the_generator_and_the_runtime_have_no_circles() {
    for folder in ["../srparse-macros/generator/src", "../srparse-runtime/src"] {
        let mut files = BTreeMap::new();
        read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &Vec::new(), &mut files);
        let found = circles(&files);
        assert!(files.len() > 10 && found.is_empty(), "{folder}: {found:#?}");
    }
}

#[test]
fn each_kind_of_circle_is_found() {
    let circles = |a: &str, b: &str| {
        let files = [("", "mod d;"), ("d", "mod a; mod b;"), ("d a", a), ("d b", b)];
        let module = |path: &str| path.split_whitespace().map(String::from).collect();
        circles(&files.map(|(path, text)| (module(path), text.to_owned())).into())
    };
    assert_eq!(circles("use super::b::B;", "mod tests { use super::*; }"), [""; 0]);
    assert_eq!(circles("use super::{b::B, Item};", ""), ["/d/a imports /d"]);
    assert_eq!(circles("", "use crate::Item;"), ["/d/b imports /"]);
    assert_eq!(
        circles("use super::b::{self, B};", "fn f(x: crate::d::a::A) {}"),
        ["/d/a imports /d/b", "/d/b imports /d/a"]
    );
}
