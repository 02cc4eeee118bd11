//! The changes of text that make an edit, or add an `expect`.

use super::{
    document::Splice,
    syntax::{Brackets, INDENT, Text, bytes, is_punct},
};
use crate::file::Call;
use proc_macro2::TokenTree;
use srparse_generator::{
    cure::{AlternativeId, Edit, Place, attribute},
    diagnostic::Site,
    syntax::{Alternative, TokenName},
    util::Index,
};
use std::ops::Range;

/// A change that would have to be made in another file.
pub struct Elsewhere;

type Splices = Result<Vec<Splice>, Elsewhere>;

/// One grammar, in the text of its file.
pub struct Editor<'a> {
    call: &'a Call,
    text: Text<'a>,
}

/// A line of `precedence`.
struct Line {
    block: Brackets,
    /// Its tokens in the block, from its keyword to its `;` if it has one.
    places: Range<usize>,
    /// The end of its last member.
    members_end: usize,
}

impl<'a> Editor<'a> {
    pub fn new(call: &'a Call, text: &'a str) -> Self {
        Self { call, text: Text::new(text) }
    }

    fn range(&self, site: Site) -> Result<Range<usize>, Elsewhere> {
        Some(self.call.sites[site].clone())
            .filter(|range| range.end <= self.text.text.len())
            .ok_or(Elsewhere)
    }

    fn body(&self) -> Brackets {
        self.text.around(self.call.sites[self.call.reading.resolved.file.site].start).remove(0)
    }

    /// Adds `expect tree;` at the end of the grammar.
    pub fn expect(&self, tree: &str) -> Splice {
        let Brackets { tokens, range, .. } = self.body();
        let line = format!("expect {tree};");
        let last = bytes(&tokens[tokens.len() - 1]);
        let inside_end = self.text.text[..range.end - 1].trim_end().len();
        if !self.text.begins_line(range.end - 1) {
            return (last.end..last.end, format!(" {line}"));
        }
        let first = tokens
            .iter()
            .map(|token| bytes(token).start)
            .find(|start| self.text.begins_line(*start));
        let indentation = first.map_or(INDENT, |start| self.text.indentation(start));
        let expects = &self.call.reading.resolved.file.expects;
        let follows_expect = expects.iter().any(|it| self.call.sites[it.site].end + 1 == last.end);
        let gap = if follows_expect { "" } else { "\n" };
        let (place, text) = self.text.add_after(inside_end, indentation, &line);
        (place, format!("{gap}{text}"))
    }

    /// The changes that make `edit`.
    pub fn edit(&self, edit: &Edit) -> Splices {
        match edit {
            Edit::Score(id, preference, scope) => {
                self.score(self.alternative(*id), preference.map(|it| attribute(it, scope)))
            }
            Edit::Bar(id, token) => {
                match &self.alternative(*id).not_before[..] {
                    [] => Ok(vec![self.add_attribute(
                        self.alternative(*id),
                        &format!("#[not_before({token})]"),
                    )?]),
                    [.., last] => {
                        let end = self.range(last.site())?.end;
                        Ok(vec![(end..end, format!(", {token}"))])
                    }
                }
            }
            Edit::Unbar(id, token) => match &self.alternative(*id).not_before[..] {
                [only] => {
                    let attribute = &self.text.around(self.range(only.site())?.start)[1];
                    Ok(vec![self.text.remove(attribute.lead..attribute.range.end)])
                }
                names => Ok(self
                    .text
                    .remove_listed(self.range(self.among(names, token).ok_or(Elsewhere)?)?.start)),
            },
            Edit::Lend(id, member) => Ok(vec![match &self.alternative(*id).prec {
                Some(old) => (self.range(old.site())?, member.clone()),
                None => self.add_attribute(self.alternative(*id), &format!("#[prec({member})]"))?,
            }]),
            Edit::Rank(members, place) => self.rank(members, place),
            Edit::Regroup(member, associativity) => {
                let line = self.line_of(member)?;
                Ok(vec![(
                    bytes(&line.block.tokens[line.places.start]),
                    associativity.keyword().into(),
                )])
            }
        }
    }

    fn alternative(&self, id: AlternativeId) -> &'static Alternative {
        let definitions = self.call.reading.resolved.definitions.iter();
        definitions
            .flat_map(|it| &it.syntax.alternatives)
            .nth(id.index())
            .expect("an edit is of this grammar")
    }

    fn among(&self, names: &'static [TokenName], member: &str) -> Option<Site> {
        names
            .iter()
            .find(|name| self.call.reading.written().member(name) == member)
            .map(TokenName::site)
    }

    fn add_attribute(
        &self,
        alternative: &Alternative,
        attribute: &str,
    ) -> Result<Splice, Elsewhere> {
        let start = self.range(alternative.sequence.site)?.start;
        Ok((start..start, format!("{attribute} ")))
    }

    fn score(&self, alternative: &Alternative, wanted: Option<String>) -> Splices {
        let old =
            alternative.preference.map(|(_, site)| site).into_iter().chain(alternative.longest);
        let mut old = old.map(|site| self.range(site)).collect::<Result<Vec<_>, _>>()?.into_iter();
        let mut splices = Vec::new();
        if let Some(wanted) = wanted {
            splices.push(match old.next() {
                Some(range) => (range, wanted),
                None => self.add_attribute(alternative, &wanted)?,
            });
        }
        splices.extend(old.map(|range| self.text.remove(range)));
        Ok(splices)
    }

    fn line(&self, names: &[TokenName]) -> Result<Line, Elsewhere> {
        let first = self.range(names[0].site())?.start;
        let block = self.text.around(first).remove(0);
        let keyword = block.place_of(first) - 1;
        let length = block.tokens[keyword..].iter().position(|token| is_punct(token, ';'));
        let places = keyword..length.map_or(block.tokens.len(), |length| keyword + length + 1);
        Ok(Line { block, places, members_end: self.range(names[names.len() - 1].site())?.end })
    }

    fn line_of(&self, member: &str) -> Result<Line, Elsewhere> {
        let mut levels = self.call.reading.resolved.file.levels.iter();
        self.line(
            &levels.find(|(_, names)| self.among(names, member).is_some()).ok_or(Elsewhere)?.1,
        )
    }

    fn rank(&self, members: &[String], place: &Place) -> Splices {
        let levels = &self.call.reading.resolved.file.levels;
        let mut splices = Vec::new();
        for (_, names) in levels {
            let moved: Vec<_> =
                members.iter().filter_map(|member| self.among(names, member)).collect();
            if moved.len() == names.len() {
                let line = self.line(names)?;
                splices.extend(self.text.remove_tokens(&line.block, line.places));
                continue;
            }
            for site in moved {
                splices.extend(self.text.remove_listed(self.range(site)?.start));
            }
        }
        let names = members.join(" ");
        let (anchor, item) = match place {
            Place::With(anchor) => {
                let end = self.line_of(anchor)?.members_end;
                splices.push((end..end, format!(" {names}")));
                return Ok(splices);
            }
            Place::After(anchor, associativity) => {
                (anchor, format!("{} {names};", associativity.keyword()))
            }
        };
        let line = match (anchor, levels.first()) {
            (Some(anchor), _) => self.line_of(anchor)?,
            (None, Some((_, names))) => self.line(names)?,
            (None, None) => return Ok(vec![self.new_block(&item)]),
        };
        let tokens = &line.block.tokens[line.places];
        let indentation = self.text.indentation(bytes(&tokens[0]).start);
        let last = &tokens[tokens.len() - 1];
        let offset = if anchor.is_some() { bytes(last).end } else { line.block.range.start + 1 };
        if anchor.is_some() && !is_punct(last, ';') {
            splices.push((offset..offset, ";".into()));
        }
        splices.push(self.text.add_after(offset, indentation, &item));
        Ok(splices)
    }

    /// A `precedence` with the line `item`. It goes before the first rule.
    fn new_block(&self, item: &str) -> Splice {
        let tokens = self.body().tokens;
        let is_rule = |pair: &[TokenTree]| matches!(pair, [TokenTree::Ident(word), TokenTree::Ident(_)] if word == "rule");
        let first_rule = tokens.windows(2).position(is_rule).unwrap_or(tokens.len());
        let Some(semicolon) =
            tokens[..first_rule].iter().rfind(|token| is_punct(token, ';')).or(tokens.last())
        else {
            unreachable!("a grammar has a `mod`")
        };
        let offset = bytes(semicolon).end;
        let outer = tokens
            .iter()
            .map(|it| bytes(it).start)
            .find(|it| self.text.begins_line(*it))
            .map_or("", |it| self.text.indentation(it));
        let step = if outer.contains('\t') { "\t" } else { INDENT };
        let block = if self.text.ends_line(offset) {
            format!("precedence {{\n{outer}{step}{item}\n{outer}}}")
        } else {
            format!("precedence {{ {item} }}")
        };
        self.text.add_after(offset, outer, &block)
    }
}
