//! The advice for each kind of ambiguity.

use super::{
    Cure, Dialect, Writer,
    cure::Unranked,
    spelling::{listed, row},
};
use crate::{
    ambiguity::{Choice, Machine},
    grammar::{Nonterminal, NonterminalInfo, Role, RuleId, Symbol, Terminal},
    table::Reading,
};

impl Writer<'_> {
    /// What follows `help: `.
    pub(super) fn help(&self, machine: Machine<'_>, choice: Choice, cure: Cure) -> String {
        match cure {
            Cure::Duplicate(rule) => format!(
                "`{}` has the alternative `{}` twice: remove one",
                self.owner(rule),
                self.alternative(rule)
            ),
            Cure::Precedence(operand) => self.rank(&Unranked::on(machine, operand)),
            Cure::HiddenOperator(operators) => self.unhide(operators),
            Cure::Dangling(rule, token) => format!(
                "to give {} to the nearest `{}`, {}",
                self.token(token),
                self.owner(rule),
                self.go_on(rule, token)
            ),
            Cure::ListOfLists { outer, inner } => format!(
                "nothing shows where one `{inner}` ends and the next begins within `{outer}`: \
                 repeat the items in one list only, or put a separator between the inner lists",
                inner = self.name(inner),
                outer = self.name(outer),
            ),
            Cure::Longest(rule) => self.lengthen(machine, choice, rule),
            Cure::Overlap([one, other]) => format!(
                "`{}` matches this both as `{}` and as `{}`: change one so that it does not, \
                 or keep one and tell the two cases apart in its action",
                self.owner(one),
                self.alternative(one),
                self.alternative(other),
            ),
            Cure::Boundary(rule) => format!(
                "nothing shows where one part of `{}` ends and the next begins: \
                 put a token between them, or let only one of them match this",
                self.alternative(rule)
            ),
        }
    }

    fn rank(&self, unranked: &Unranked) -> String {
        let tokens: Vec<_> = unranked.tokens.iter().map(|token| self.token(*token)).collect();
        let mut lines = Vec::new();
        if !tokens.is_empty() {
            lines.push(self.rank_tokens(&tokens));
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

    /// How to keep `rule` from ending before `token`.
    pub(super) fn go_on(&self, rule: RuleId, token: Terminal) -> String {
        let (alternative, name) = (self.alternative(rule), self.token(token));
        if self.dialect == Dialect::Macro {
            return format!("mark `{alternative}` with `#[not_before({name})]`");
        }
        let declaration = match self.grammar.terminals[token].precedence {
            None => format!("`%precedence SHORT %precedence {name}`"),
            Some(_) => format!("`%precedence SHORT` above the level of {name}"),
        };
        format!(
            "end `{}: {alternative}` with `%prec SHORT`, and declare {declaration}",
            self.owner(rule)
        )
    }

    fn lengthen(&self, machine: Machine<'_>, choice: Choice, rule: RuleId) -> String {
        let token = match choice.rival {
            Reading::Shift(item) => machine.items.next(item),
            Reading::Reduce(_) => None,
        };
        let how = match (self.dialect, token) {
            (Dialect::Macro, _) => format!("mark `{}` with `#[longest]`", self.alternative(rule)),
            (Dialect::Yacc, Some(Symbol::Terminal(token))) => self.go_on(choice.ended, token),
            (Dialect::Yacc, _) => {
                return format!(
                    "nothing shows where `{}` ends: close it with a token",
                    self.owner(rule)
                );
            }
        };
        format!(
            "to let `{}` go on as far as it can, {how}; or close it with a token",
            self.owner(rule)
        )
    }
}
