//! The fragments of all the files that the command is given, and which of them a `use` means.
//!
//! The command does not resolve Rust's names. It takes the fragment that has the path's last name,
//! and only where several have does it look at the rest of the path.

use super::macros::{Body, Calls};
use proc_macro2::{Span, TokenStream, TokenTree};
use srparse_generator::syntax::{Segment, Use, first_use, fragment_head};
use std::collections::HashSet;

/// A message, and the first and last token of what it is about.
pub type Fault = ((Span, Span), String);

/// Whether a path may mean a fragment in this module.
type Test<'a> = &'a dyn Fn(&[String]) -> bool;

struct Fragment<'a> {
    name: String,
    body: &'a Body,
    items: TokenStream,
}

pub struct Library<'a> {
    fragments: Vec<Fragment<'a>>,
    renames: Vec<&'a (String, String)>,
}

/// A grammar or fragment that is being joined.
struct Open<'a> {
    fragment: Option<usize>,
    body: &'a Body,
    items: Vec<TokenTree>,
    done: usize,
}

impl<'a> Library<'a> {
    pub fn new(files: impl Iterator<Item = &'a Calls> + Clone) -> Self {
        let fragments = files.clone().flat_map(|calls| &calls.fragments).filter_map(|body| {
            let (head, items) = fragment_head(body.group.stream())?;
            Some(Fragment { name: head.name.text, body, items })
        });
        Self {
            fragments: fragments.collect(),
            renames: files.flat_map(|calls| &calls.renames).collect(),
        }
    }

    /// The items of `grammar`, with those of its fragments.
    pub fn join(&self, grammar: &'a Body) -> Result<Vec<Segment>, Fault> {
        let items = Vec::from_iter(grammar.group.stream());
        let mut open = vec![Open { fragment: None, body: grammar, items, done: 0 }];
        let (mut segments, mut seen) = (Vec::new(), HashSet::new());
        while let Some(Open { fragment, body, items, done }) = open.last_mut() {
            if *done == 0
                && let Some(dollar) = body.variable()
            {
                let text = "this grammar takes arguments from another macro, so only the compiler can check it";
                return Err(((dollar, dollar), text.into()));
            }
            let (path, length) = first_use(&items[*done..]).unzip();
            let start =
                std::mem::replace(done, length.map_or(items.len(), |length| *done + length));
            let tokens = items[start..*done].iter().cloned().collect();
            segments.push(Segment { fragment: fragment.map(|number| number.to_string()), tokens });
            let Some(path) = path else {
                open.pop();
                continue;
            };
            let found = self.find(&path, body).map_err(|text| (path.spans, text))?;
            if let Some(first) = open.iter().position(|each| each.fragment == Some(found)) {
                let cycle = open[first..].iter().filter_map(|each| each.fragment).chain([found]);
                let names: Vec<_> = cycle.map(|each| self.fragments[each].name.as_str()).collect();
                let text =
                    format!("fragments use each other in a cycle: `{}`", names.join("` uses `"));
                return Err((path.spans, text));
            }
            if seen.insert(found) {
                let Fragment { body, items, .. } = &self.fragments[found];
                open.push(Open {
                    fragment: Some(found),
                    body,
                    items: Vec::from_iter(items.clone()),
                    done: 0,
                });
            }
        }
        Ok(segments)
    }

    /// The fragment that `path` means, where it stands in `user`.
    fn find(&self, path: &Use, user: &Body) -> Result<usize, String> {
        let (last, modules) = path.names.split_last().expect("a path has a name");
        let (mut names, mut found) = (vec![last], Vec::new());
        while found.is_empty() {
            let all = self.fragments.iter().enumerate();
            found = all.filter(|(_, each)| names.contains(&&each.name)).collect();
            let mut older = self
                .renames
                .iter()
                .filter(|(old, new)| names.contains(&new) && !names.contains(&old));
            let Some((old, _)) = older.next() else { break };
            names.push(old);
        }
        let (mut relative, mut named) = (user.module.clone(), Vec::new());
        for module in modules {
            match module.as_str() {
                "super" => _ = relative.pop(),
                "self" => {}
                "crate" => {
                    let root = relative.iter().rposition(|name| name == "src");
                    relative.truncate(root.map_or(0, |place| place + 1));
                }
                _ => {
                    relative.push(module.clone());
                    named.push(module.clone());
                }
            }
        }
        let ends_so = |module: &[String]| {
            let module: Vec<_> = module.iter().filter(|name| *name != "src").cloned().collect();
            !named.is_empty() && module.ends_with(&named)
        };
        let tests: [Test<'_>; 3] = [&|module| module == relative, &ends_so, &|_| true];
        for test in tests {
            let mut fitting = found.iter().filter(|(_, each)| test(&each.body.module));
            if let (Some((only, _)), None) = (fitting.next(), fitting.next()) {
                return Ok(*only);
            }
        }
        let path = path.spelling();
        Err(match found.len() {
            0 => format!(
                "there is no fragment `{path}` in the files given\n\nhelp: give the file that has its `fragment!` too"
            ),
            count => format!(
                "{count} fragments are called `{last}`, and the command cannot tell which this is\n\n\
                 help: give only the file that has it, or name its module in the path"
            ),
        })
    }
}
