//! The advice for each kind of ambiguity. A cure that loses no input comes before one that does.

use super::{
    cure::Cure,
    marks::Mark,
    operators::Unranked,
    spelling::{listed, row},
    trial::Trial,
    writer::{Dialect, Writer},
};
use crate::{
    ambiguity::Ambiguity,
    grammar::{Nonterminal, NonterminalInfo, Preference, Role, RuleId, Symbol, Terminal},
    position::{Machine, Reading},
};

/// yacc has no declaration that chooses among trees.
const CONVERT: &str = "run `srparse convert` and ";
const ORDINALS: [&str; 2] = ["first", "second"];
/// A trial ranks at most this many operators.
const MOST_RANKED: usize = 64;

impl Writer<'_> {
    /// What follows `help: `.
    pub fn help(&self, machine: Machine<'_>, example: &Ambiguity, cure: Cure) -> String {
        let marks = [0, 1].map(|side| Mark::choosing(self.grammar, example, side, example.point()));
        let or_marks = |advice: String| match self.either(marks) {
            Some(either) => format!("{advice}\nhelp: or, {either}"),
            None => advice,
        };
        match cure {
            Cure::Duplicate(rule) => format!(
                "`{}` has the alternative `{}` twice: remove one",
                self.owner(rule),
                self.alternative(rule)
            ),
            Cure::Precedence(operand) => {
                let (unranked, mut trial) = (Unranked::on(machine, operand), Trial::new(machine));
                for token in unranked.tokens.iter().take(MOST_RANKED) {
                    trial.rank(*token, unranked.openers.iter().any(|opener| opener.0 == *token));
                }
                self.unless_lost(self.rank(&unranked), &trial, "a precedence", self.either(marks))
            }
            Cure::HiddenOperator(operators) => self.unhide(operators),
            Cure::Dangling(rule, token) => {
                let goal =
                    format!("to give {} to the nearest `{}`", self.token(token), self.owner(rule));
                let (how, trial) = self.go_on(machine, rule, token);
                let lossless = format!("{goal}, {}", self.mark_with(rule, "longest"));
                let what = self.pick("`#[not_before]`", "`%prec`");
                self.unless_lost(format!("{goal}, {how}"), &trial, what, Some(lossless))
            }
            Cure::Digraph(rule, token) => {
                let (how, trial) = self.go_on(machine, rule, token);
                let (read, next) = (self.alternative(rule), self.token(token));
                let advice =
                    format!("to make `{read} {next}` always one `{}`, {how}", self.owner(rule));
                let Some(lost) = trial.loss() else { return advice };
                let lossless = marks[1].map(|mark| {
                    format!(
                        "\nhelp: or, to split it where nothing else parses, {}",
                        self.mark(mark)
                    )
                });
                format!(
                    "{advice}\nnote: {} is then a syntax error{}",
                    self.input(&lost),
                    lossless.unwrap_or_default()
                )
            }
            Cure::Delimiter { rule, part, token, mark } => {
                // A rule of its own is judged where the part ends, which the proof can always follow.
                let how = match mark.filter(|mark| Trial::new(machine).proves_with(*mark)) {
                    Some(mark) => self.mark(mark),
                    None => format!(
                        "{}replace the `{}` before it by a new rule with just that alternative, marked `#[prefer]`",
                        self.pick("", CONVERT),
                        self.symbols(&self.grammar.rules[rule].rhs[part..=part]),
                    ),
                };
                let (token, alternative) = (self.token(token), self.alternative(rule));
                format!("to let the first {token} that can do so belong to `{alternative}`, {how}")
            }
            Cure::Prefer { mark } => {
                let side = usize::from(!mark.chooses(self.grammar, example, 0));
                let advice = format!("for the {} tree, {}", ORDINALS[side], self.mark(mark));
                match marks[1 - side] {
                    Some(other) => format!(
                        "{advice}\nhelp: or, for the {}, {}",
                        ORDINALS[1 - side],
                        self.mark_briefly(other)
                    ),
                    None => advice,
                }
            }
            Cure::ListOfLists { outer, inner } => format!(
                "nothing shows where one `{inner}` ends and the next begins within `{outer}`: \
                 repeat the items in one list only, or put a separator between the inner lists",
                inner = self.name(inner),
                outer = self.name(outer),
            ),
            Cure::Longest(rule) => self.lengthen(machine, example, rule),
            Cure::Overlap([one, other]) => {
                let rewrite = format!(
                    "`{}` matches this both as `{}` and as `{}`: change one so that it does not, \
                     or keep one and tell the two cases apart in its action",
                    self.owner(one),
                    self.alternative(one),
                    self.alternative(other),
                );
                self.either(marks).map_or_else(
                    || rewrite.clone(),
                    |either| format!("{either}\nhelp: or: {rewrite}"),
                )
            }
            Cure::Boundary(rule) => or_marks(format!(
                "nothing shows where one part of `{}` ends and the next begins: \
                 put a token between them, or let only one of them match this",
                self.alternative(rule)
            )),
        }
    }

    /// `advice`, unless its trial loses an input. Then the `lossless` advice, or else what is lost.
    fn unless_lost(
        &self,
        advice: String,
        trial: &Trial<'_>,
        what: &str,
        lossless: Option<String>,
    ) -> String {
        match (trial.loss().map(|lost| self.input(&lost)), lossless) {
            (None, _) => advice,
            (Some(lost), Some(lossless)) => {
                format!("{lossless}\nnote: {what} would make {lost} a syntax error")
            }
            (Some(lost), None) => format!("{advice}\nnote: {lost} is then a syntax error"),
        }
    }

    /// How to choose each tree by a mark.
    fn either(&self, marks: [Option<Mark>; 2]) -> Option<String> {
        let mut known =
            ORDINALS.into_iter().zip(marks).filter_map(|(side, mark)| Some((side, mark?)));
        let (side, mark) = known.next()?;
        let other = known
            .next()
            .map(|(side, mark)| format!("; for the {side}, {}", self.mark_briefly(mark)));
        Some(format!("for the {side} tree, {}{}", self.mark(mark), other.unwrap_or_default()))
    }

    fn mark(&self, mark: Mark) -> String {
        self.pick("", CONVERT).to_owned() + &self.mark_briefly(mark)
    }

    fn mark_briefly(&self, Mark { rule, preference }: Mark) -> String {
        let attribute = if preference == Preference::Prefer { "prefer" } else { "avoid" };
        format!("mark `{}` in `{}` with `#[{attribute}]`", self.alternative(rule), self.owner(rule))
    }

    fn mark_with(&self, rule: RuleId, attribute: &str) -> String {
        format!("{}mark `{}` with `#[{attribute}]`", self.pick("", CONVERT), self.alternative(rule))
    }

    fn rank(&self, unranked: &Unranked) -> String {
        let is_plain = |token: &&Terminal| unranked.openers.iter().all(|it| it.0 != **token);
        let tokens: Vec<_> =
            unranked.tokens.iter().filter(is_plain).map(|token| self.token(*token)).collect();
        let mut lines = Vec::new();
        if !tokens.is_empty() {
            lines.push(self.rank_tokens(&tokens));
        }
        for (token, rule) in &unranked.openers {
            let token = self.token(*token);
            lines.push(format!(
                "to let `{}` go on as far as it can, put `{}` first in {}, where it is the loosest",
                self.alternative(*rule),
                self.pick(format!("right {token};"), format!("%right {token}")),
                self.pick("`precedence`", "the precedence declarations"),
            ));
        }
        for rule in &unranked.rules {
            lines.push(format!(
                "`{}` takes no precedence from a token: mark it `{}`, and give `APPLY` a level",
                self.alternative(*rule),
                self.pick("#[prec(APPLY)]", "%prec APPLY"),
            ));
        }
        if !unranked.ungrouped.is_empty() {
            let tokens: Vec<_> =
                unranked.ungrouped.iter().map(|token| self.token(*token)).collect();
            lines.push(format!(
                "the level of {} does not say which way to group: make it `{sign}left`, \
                 `{sign}right` or `{sign}nonassoc`",
                listed(&tokens),
                sign = self.pick("", "%"),
            ));
        }
        lines.join("\nhelp: ")
    }

    fn rank_tokens(&self, tokens: &[String]) -> String {
        let level = |tokens: &str| self.pick(format!("left {tokens};"), format!("%left {tokens}"));
        if self.grammar.terminals.iter().any(|terminal| terminal.precedence.is_some()) {
            return format!(
                "add {} to {}, where later lines bind tighter: `{}`",
                listed(tokens),
                self.pick("`precedence`", "the precedence declarations"),
                level(&row(tokens.to_vec())),
            );
        }
        let levels = row(tokens.iter().map(|token| level(token)).collect());
        let levels = self.pick(format!("precedence {{ {levels} }}"), levels);
        match tokens {
            [only] => format!("say which way {only} groups: `{levels}`"),
            _ => format!(
                "say how {} group, loosest first and equals together: `{levels}`",
                listed(tokens)
            ),
        }
    }

    fn unhide(&self, operators: Nonterminal) -> String {
        let NonterminalInfo { rules, role, .. } = &self.grammar.nonterminals[operators];
        // `grammar!` spells out a group of tokens once they have a precedence.
        let unranked = rules.iter().filter_map(|rule| match self.grammar.rules[*rule].rhs[..] {
            [Symbol::Terminal(token)] if self.grammar.terminals[token].precedence.is_none() => {
                Some(self.token(token))
            }
            _ => None,
        });
        let unranked: Vec<_> = unranked.collect();
        if *role == Role::Group && !unranked.is_empty() {
            return self.rank_tokens(&unranked);
        }
        let tokens: Vec<_> = rules.iter().map(|rule| self.alternative(*rule)).collect();
        format!(
            "precedence cannot see the operator inside `{}`: write an alternative for {}{} in \
             its place, and list the operators in {}",
            self.name(operators),
            if tokens.len() > 1 { "each of " } else { "" },
            listed(&tokens),
            self.pick("`precedence`", "`%left` lines"),
        )
    }

    /// How to keep `rule` from ending before `token`, and the trial of that.
    fn go_on<'m>(
        &self,
        machine: Machine<'m>,
        rule: RuleId,
        token: Terminal,
    ) -> (String, Trial<'m>) {
        let (name, mut trial) = (self.token(token), Trial::new(machine));
        if self.dialect == Dialect::Macro {
            trial.not_before(rule, token);
            return (self.mark_with(rule, &format!("not_before({name})")), trial);
        }
        trial.rank_under(rule, token);
        let declaration = match self.grammar.terminals[token].precedence {
            None => format!("`%precedence SHORT %precedence {name}`"),
            Some(_) => format!("`%precedence SHORT` above the level of {name}"),
        };
        let (owner, alternative) = (self.owner(rule), self.alternative(rule));
        (
            format!("end `{owner}: {alternative}` with `%prec SHORT`, and declare {declaration}"),
            trial,
        )
    }

    fn lengthen(&self, machine: Machine<'_>, example: &Ambiguity, rule: RuleId) -> String {
        let advise = |how: String| {
            format!(
                "to let `{}` go on as far as it can, {how}; or close it with a token",
                self.owner(rule)
            )
        };
        let lossless = advise(self.mark_with(rule, "longest"));
        if let (Dialect::Yacc, Reading::Shift(item)) = (self.dialect, example.choice.rival)
            && let Some(Symbol::Terminal(token)) = machine.items.next(item)
        {
            let (how, trial) = self.go_on(machine, example.choice.ended, token);
            return self.unless_lost(advise(how), &trial, "`%prec`", Some(lossless));
        }
        lossless
    }
}
