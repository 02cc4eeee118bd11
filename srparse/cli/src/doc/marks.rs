//! What a grammar's judgement says of each alternative: that the parser looks ahead there, what its marks
//! decide, or that an error points at it.

use super::outline::Outline;
use crate::{
    file::Unit,
    findings::{self, Decided, Outlook},
};
use srparse_generator::{diagnostic::Site, grammar::Construction, verdict::Judgement};
use std::collections::{BTreeMap, BTreeSet};

/// The marks of the alternatives, each known by its site.
pub struct Marks {
    /// That of the parser, if there is one.
    pub outlook: Option<Outlook>,
    /// The choices that the next token leaves open in each.
    pub ahead: BTreeMap<Site, Vec<String>>,
    /// What their marks decide.
    pub decided: Vec<Decided>,
    /// Those at which an error points.
    pub faulty: BTreeSet<Site>,
}

impl Marks {
    /// Those of `unit`, which has had its `judgement` by `construction`.
    pub fn new(
        outline: &Outline,
        unit: &Unit,
        construction: Construction,
        judgement: &Judgement,
    ) -> Self {
        let sites = unit.sites();
        let errors = judgement.diagnostics.iter().filter(|it| it.is_error());
        let blamed = errors.flat_map(|it| it.related.iter().map(|it| it.0).chain([it.site]));
        let blamed: Vec<_> = blamed.map(|site| &sites[site]).collect();
        let is_blamed = |site: &Site| {
            blamed.iter().any(|it| sites[*site].start <= it.start && it.end <= sites[*site].end)
        };
        let alternatives = outline.rules.iter().flat_map(|rule| &rule.alternatives);
        let faulty = alternatives.map(|it| it.site).filter(is_blamed).collect();
        let outlook = judgement.table.as_ref().map(|table| Outlook::new(unit, table, construction));
        let mut ahead = BTreeMap::<_, Vec<_>>::new();
        for (site, text) in outlook.iter().flat_map(|it| &it.pauses) {
            ahead.entry(*site).or_default().push(text.clone());
        }
        // A rival is framed too, but the choice is listed only where it arises.
        for site in outlook.iter().flat_map(|it| &it.rivals) {
            ahead.entry(*site).or_default();
        }
        Self { outlook, ahead, decided: findings::decided(unit), faulty }
    }
}
