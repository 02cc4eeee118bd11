//! What `check` and `doc` list of an accepted grammar: where it looks ahead, and what its marks decide.

use crate::file::Unit;
use srparse_generator::{
    ambiguity::Choice,
    cure::{Effort, Scope, Study},
    diagnostic::Site,
    forest::Outcome,
    grammar::{Construction, Grammar},
    position::{Items, Machine, Reading, Splitter},
    report::{Adviser, Dialect, Writer, pauses},
    table::{Lookahead, STATE_LIMIT, Table},
    verdict::Expects,
};

/// How far the parser that the macro makes looks ahead.
pub struct Outlook {
    pub lookahead: Lookahead,
    pub states: usize,
    /// The choices that the next token leaves open, by cause. Each is in the alternative at its site.
    pub pauses: Vec<(Site, String)>,
    /// The other alternatives that take part in those.
    pub rivals: Vec<Site>,
    /// Each choice that is left to the scout, as its two readings.
    pub readings: Vec<[String; 2]>,
}

/// A cause of ambiguity that a mark decides.
pub struct Decided {
    /// The alternative that has the mark.
    pub alternative: Site,
    /// The mark itself.
    pub site: Site,
    /// Its attribute.
    pub mark: String,
    /// The tree that wins, and the one that loses.
    pub trees: [String; 2],
    /// Whether an `expect` shows it.
    pub is_shown: bool,
}

impl Outlook {
    /// That of `unit`, whose judgement by `construction` gave `table`.
    pub fn new(unit: &Unit, table: &Table, construction: Construction) -> Self {
        match unit {
            Unit::Yacc(yacc) => Self::of(&yacc.grammar, table, Dialect::Yacc),
            Unit::Macro(call) => match call.reading.finished(table, construction) {
                Some(finished) => {
                    Self::of(&finished.placed.grammar, &finished.table, Dialect::Macro)
                }
                None => Self::of(unit.grammar(), table, Dialect::Macro),
            },
        }
    }

    fn of(grammar: &Grammar, table: &Table, dialect: Dialect) -> Self {
        let mut outlook = Self {
            lookahead: table.lookahead,
            states: table.rows.len(),
            pauses: Vec::new(),
            rivals: Vec::new(),
            readings: Vec::new(),
        };
        if table.lookahead == Lookahead::One {
            return outlook;
        }
        let items = &Items::new(grammar, Construction::Default);
        let Some(contexts) = &Splitter::coarsest(grammar, items, STATE_LIMIT) else {
            return outlook;
        };
        let machine = Machine { grammar, items, contexts };
        let writer = Writer { grammar, dialect };
        for pause in &pauses(machine, table) {
            outlook.pauses.push((grammar.rules[pause.within].site, writer.pause(machine, pause)));
            outlook.rivals.extend(pause.others.iter().map(|rule| grammar.rules[*rule].site));
        }
        let mut choices = Choice::all(machine);
        let scouted = table.scouted_rules();
        choices.retain(|(choice, _)| scouted.contains(&choice.ended));
        choices.sort();
        for (choice, _) in choices {
            outlook.readings.push(
                [Reading::Reduce(choice.ended), choice.rival].map(|it| writer.reading(items, it)),
            );
        }
        outlook
    }

    /// What the parser does, after its name.
    pub fn verb(&self) -> &'static str {
        match self.lookahead {
            Lookahead::One => "needs one token",
            Lookahead::Explores => "explores",
            Lookahead::Scouts => "scouts",
        }
    }
}

/// What the marks of `unit` decide, in the order of the marks. It has been judged.
pub fn decided(unit: &Unit) -> Vec<Decided> {
    let Unit::Macro(call) = unit else { return Vec::new() };
    let written = call.reading.written();
    let has_marks = unit.grammar().rules.iter().any(|rule| {
        rule.preference.is_some() || rule.longest.is_some() || !rule.not_before.is_empty()
    });
    let Some(study) = &has_marks.then(|| Study::new(&written, Effort::Report)).flatten() else {
        return Vec::new();
    };
    let adviser = Adviser::new(study, Dialect::Macro);
    let expects = Expects::check(study, &call.reading.resolved.expectations);
    let cases = study.cases(&[], Scope::Marks);
    let mut all = Vec::new();
    for ruling in study.rulings(&cases, &expects.held) {
        let case = study.shrunk(ruling.case);
        let (Outcome::Won(winner, _), Some(mark)) =
            (case.contest.outcome, adviser.decider(&case.contest))
        else {
            continue;
        };
        all.push(Decided {
            alternative: study.alternatives[mark.alternative].site,
            site: mark.site,
            mark: mark.text,
            trees: [winner, 1 - winner].map(|side| adviser.writer.sketch(&case.sketches[side])),
            is_shown: ruling.is_shown,
        });
    }
    all.sort_by_key(|it| it.site);
    all
}
