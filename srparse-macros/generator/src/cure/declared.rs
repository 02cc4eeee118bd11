//! What a grammar declares, apart from its rules, and the edits that a cure makes to that.
//!
//! Tokens and labels go by their spelling, so that an edit can be printed, and written to the source.

use crate::{
    diagnostic::Site,
    forest::Version,
    grammar::{Associativity, Precedence, Preference},
    util::{IndexVec, index_type},
};

index_type! {
    /// An alternative, by its place among all that the user wrote.
    pub struct AlternativeId;
}

/// A grammar as the user wrote it, which can be made again with other declarations.
///
/// A copy goes through the same stages as the grammar did, since a declaration changes how options are spelt.
pub trait Original {
    /// Its alternatives.
    fn alternatives(&self) -> IndexVec<AlternativeId, Alternative>;
    /// What it declares.
    fn declared(&self) -> Declared;
    /// The grammar that is judged.
    fn version(&self) -> Version;
    /// The same with other declarations, unless it would then pass a limit.
    fn redeclared(&self, declared: &Declared) -> Option<Version>;
    /// Whether its notation has `#[not_before]`, and scopes for preferences.
    fn has_not_before(&self) -> bool;
}

/// A line of `precedence`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Level {
    /// How it groups.
    pub associativity: Associativity,
    /// Its tokens and labels.
    pub members: Vec<String>,
}

/// What stands before an alternative.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks {
    /// Its `#[prec]`.
    pub prec: Option<String>,
    /// What its `#[not_before]` lists.
    pub not_before: Vec<String>,
    /// Whether it has `#[longest]`.
    pub longest: bool,
    /// Its `#[prefer]` or `#[avoid]`.
    pub preference: Option<Preference>,
    /// The tokens before which that scores. With none it scores everywhere.
    pub scope: Vec<String>,
}

impl Marks {
    /// What a phrase of the alternative scores, within its scope.
    pub fn score(&self) -> i8 {
        self.preference.map_or(0, Preference::score) - i8::from(self.longest)
    }

    /// Whether any is a *mark*: a declaration that speaks of this alternative alone.
    pub fn has_mark(&self) -> bool {
        self.longest || self.preference.is_some() || !self.not_before.is_empty()
    }
}

/// An alternative as the user wrote it.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its parts.
    pub site: Site,
    /// The name of its rule.
    pub owner: String,
    /// Its parts, without bindings.
    pub text: String,
}

/// All the declarations of a grammar.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Declared {
    /// The lines of `precedence`, loosest first.
    pub levels: Vec<Level>,
    /// Those of each alternative.
    pub marks: IndexVec<AlternativeId, Marks>,
}

/// A place in `precedence`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// The line of this member.
    With(String),
    /// A new line just after that of this member, or else before all.
    After(Option<String>, Associativity),
}

/// One change to the declarations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Gives an alternative this preference and scope, in place of any that it has and of `#[longest]`.
    Score(AlternativeId, Option<Preference>, Vec<String>),
    /// Adds a token to its `#[not_before]`.
    Bar(AlternativeId, String),
    /// Takes one out.
    Unbar(AlternativeId, String),
    /// Gives it a `#[prec]`.
    Lend(AlternativeId, String),
    /// Puts some tokens or labels at a place, and takes them from any other.
    Rank(Vec<String>, Place),
    /// Changes how the line of this member groups.
    Regroup(String, Associativity),
}

impl Edit {
    /// The alternative before which it is written.
    pub fn alternative(&self) -> Option<AlternativeId> {
        match self {
            Self::Score(id, ..) | Self::Bar(id, _) | Self::Unbar(id, _) | Self::Lend(id, _) => {
                Some(*id)
            }
            Self::Rank(..) | Self::Regroup(..) => None,
        }
    }

    /// Whether it changes the lines of `precedence`.
    pub fn ranks(&self) -> bool {
        self.alternative().is_none()
    }

    /// Whether it changes the rules of the grammar, and not just their scores.
    pub fn needs_copy(&self) -> bool {
        !matches!(self, Self::Score(_, _, scope) if scope.is_empty())
    }

    /// Whether it changes which trees are allowed. A score only chooses among them.
    pub fn prunes(&self) -> bool {
        !matches!(self, Self::Score(..))
    }
}

/// The attribute that declares `preference` with `scope`.
pub fn attribute(preference: Preference, scope: &[String]) -> String {
    let word = match preference {
        Preference::Prefer => "prefer",
        Preference::Avoid => "avoid",
    };
    if scope.is_empty() {
        format!("#[{word}]")
    } else {
        format!("#[{word}(before({}))]", scope.join(", "))
    }
}

impl Declared {
    /// The number of the line that has `member`.
    pub fn level_of(&self, member: &str) -> Option<usize> {
        self.levels.iter().position(|level| level.members.iter().any(|it| it == member))
    }

    /// Each member of `precedence` with its level, as if it stood at `site`.
    pub fn ranks(&self, site: Site) -> impl Iterator<Item = (&str, Precedence)> {
        (1..).zip(&self.levels).flat_map(move |(level, Level { associativity, members })| {
            members.iter().map(move |member| {
                (member.as_str(), Precedence { level, associativity: *associativity, site })
            })
        })
    }

    /// Makes `edit`.
    pub fn apply(&mut self, edit: &Edit) {
        match edit {
            Edit::Score(id, preference, scope) => {
                self.marks[*id].scope.clone_from(scope);
                self.marks[*id].preference = *preference;
                self.marks[*id].longest = false;
            }
            Edit::Bar(id, token) => self.marks[*id].not_before.push(token.clone()),
            Edit::Unbar(id, token) => self.marks[*id].not_before.retain(|it| it != token),
            Edit::Lend(id, member) => self.marks[*id].prec = Some(member.clone()),
            Edit::Rank(members, place) => {
                self.unrank(members);
                let line = |anchor: &String| self.level_of(anchor).expect("a place names a member");
                match place {
                    Place::With(anchor) => {
                        let line = line(anchor);
                        self.levels[line].members.extend_from_slice(members);
                    }
                    Place::After(anchor, associativity) => {
                        let line = anchor.as_ref().map_or(0, |anchor| line(anchor) + 1);
                        self.levels.insert(
                            line,
                            Level { associativity: *associativity, members: members.clone() },
                        );
                    }
                }
            }
            Edit::Regroup(member, associativity) => {
                let line = self.level_of(member).expect("only a member is regrouped");
                self.levels[line].associativity = *associativity;
            }
        }
    }

    /// These declarations once `edits` are made.
    pub fn with(&self, edits: &[Edit]) -> Self {
        let mut declared = self.clone();
        edits.iter().for_each(|edit| declared.apply(edit));
        declared
    }

    pub(super) fn unrank(&mut self, members: &[String]) {
        self.levels.iter_mut().for_each(|level| level.members.retain(|it| !members.contains(it)));
        self.levels.retain(|level| !level.members.is_empty());
    }
}
