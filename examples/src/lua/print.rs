//! Writes a tree back as Lua. Comments are lost; parsing the result gives the same tree.
//!
//! The printer recurses, so it suits trees that are no deeper than people write.

use super::{Arguments, Block, Chunk, Expr, Field, Function, Parameters, Stat, Table};
use std::fmt::{self, Display, Formatter, Result};

impl Display for Chunk<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        Printer { out, depth: 0 }.statements(&self.body)
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        Printer { out, depth: 0 }.expr(self)
    }
}

struct Printer<'p, 'f> {
    out: &'p mut Formatter<'f>,
    depth: usize,
}

impl Printer<'_, '_> {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result {
        self.out.write_fmt(text)
    }

    fn indent(&mut self) -> Result {
        write!(self.out, "{:1$}", "", 2 * self.depth)
    }

    fn list<T>(&mut self, items: &[T], print: impl Fn(&mut Self, &T) -> Result) -> Result {
        items.iter().enumerate().try_for_each(|(place, item)| {
            self.out.write_str(if place == 0 { "" } else { ", " })?;
            print(self, item)
        })
    }

    /// `text`, and then the expressions.
    fn after(&mut self, text: &str, values: &[Expr<'_>]) -> Result {
        self.out.write_str(text)?;
        self.list(values, Self::expr)
    }

    fn between(&mut self, before: &str, value: &Expr<'_>, after: &str) -> Result {
        self.out.write_str(before)?;
        self.expr(value)?;
        self.out.write_str(after)
    }

    fn statements(&mut self, block: &Block<'_>) -> Result {
        for stat in &block.stats {
            self.indent()?;
            self.stat(stat)?;
            writeln!(self)?;
        }
        let Some(last) = &block.last else { return Ok(()) };
        self.indent()?;
        self.after(if last.values.is_empty() { "return" } else { "return " }, &last.values)?;
        writeln!(self)
    }

    /// A block on lines of its own, and the word that closes it.
    fn block(&mut self, block: &Block<'_>, closing: &str) -> Result {
        writeln!(self)?;
        self.depth += 1;
        self.statements(block)?;
        self.depth -= 1;
        self.indent()?;
        self.out.write_str(closing)
    }

    fn loop_body(&mut self, body: &Block<'_>) -> Result {
        write!(self, " do")?;
        self.block(body, "end")
    }

    fn stat(&mut self, stat: &Stat<'_>) -> Result {
        match stat {
            Stat::Empty | Stat::Invalid { .. } => write!(self, ";"),
            Stat::Assign { targets, values } => {
                self.after("", targets)?;
                self.after(" = ", values)
            }
            Stat::Call { call } => self.expr(call),
            Stat::Label { name } => write!(self, "::{name}::"),
            Stat::Break => write!(self, "break"),
            Stat::Goto { label } => write!(self, "goto {label}"),
            Stat::Do { body } => {
                write!(self, "do")?;
                self.block(body, "end")
            }
            Stat::While { condition, body } => {
                self.between("while ", condition, "")?;
                self.loop_body(body)
            }
            Stat::Repeat { body, condition } => {
                write!(self, "repeat")?;
                self.block(body, "until ")?;
                self.expr(condition)
            }
            Stat::If { branches, otherwise } => {
                for (place, branch) in branches.iter().enumerate() {
                    let goes_on = place + 1 < branches.len() || otherwise.is_some();
                    self.between("if ", &branch.condition, " then")?;
                    self.block(&branch.body, if goes_on { "else" } else { "end" })?;
                }
                otherwise.iter().try_for_each(|body| self.block(body, "end"))
            }
            Stat::For { name, from, to, step, body } => {
                write!(self, "for {name} = ")?;
                let bounds: Vec<_> = [from, to].into_iter().chain(step).collect();
                self.list(&bounds, |printer, bound| printer.expr(bound))?;
                self.loop_body(body)
            }
            Stat::ForIn { names, values, body } => {
                write!(self, "for {}", names.join(", "))?;
                self.after(" in ", values)?;
                self.loop_body(body)
            }
            Stat::Function { path, method, function } => {
                write!(self, "function {}", path.join("."))?;
                self.method(*method)?;
                self.function(function)
            }
            Stat::LocalFunction { name, function } => {
                write!(self, "local function {name}")?;
                self.function(function)
            }
            Stat::Local { names, values } => {
                write!(self, "local ")?;
                self.list(names, |printer, local| match local.attribute {
                    Some(attribute) => write!(printer, "{} <{attribute}>", local.name),
                    None => write!(printer, "{}", local.name),
                })?;
                values.iter().try_for_each(|values| self.after(" = ", values))
            }
        }
    }

    fn method(&mut self, method: Option<&str>) -> Result {
        method.iter().try_for_each(|name| write!(self, ":{name}"))
    }

    fn function(&mut self, function: &Function<'_>) -> Result {
        match &function.parameters {
            Parameters::Fixed { names } => write!(self, "({})", names.join(", "))?,
            Parameters::Variadic { names } => write!(self, "({}, ...)", names.join(", "))?,
            Parameters::OnlyVararg => write!(self, "(...)")?,
        }
        self.block(&function.body, "end")
    }

    fn expr(&mut self, expr: &Expr<'_>) -> Result {
        match expr {
            Expr::Nil => write!(self, "nil"),
            Expr::Invalid { .. } => write!(self, "_"),
            Expr::False => write!(self, "false"),
            Expr::True => write!(self, "true"),
            Expr::Vararg => write!(self, "..."),
            Expr::Number { text } | Expr::String { text } | Expr::Name { name: text } => {
                self.out.write_str(text)
            }
            Expr::Function { function } => {
                write!(self, "function")?;
                self.function(function)
            }
            Expr::Table { table } => self.table(table),
            Expr::Binary { left, operator, right } => {
                self.expr(left)?;
                write!(self, " {operator} ")?;
                self.expr(right)
            }
            Expr::Unary { operator, operand } => {
                // Without the space, `- -x` would be a comment.
                let apart = *operator == "not" || matches!(**operand, Expr::Unary { .. });
                write!(self, "{operator}{}", if apart { " " } else { "" })?;
                self.expr(operand)
            }
            Expr::Paren { inner } => self.between("(", inner, ")"),
            Expr::Index { table, key } => {
                self.expr(table)?;
                self.key(key)
            }
            Expr::Member { table, name } => {
                self.expr(table)?;
                write!(self, ".{name}")
            }
            Expr::Call { callee, method, arguments } => {
                self.expr(callee)?;
                self.method(*method)?;
                self.arguments(arguments)
            }
        }
    }

    fn key(&mut self, key: &Expr<'_>) -> Result {
        let mut first = key;
        while let Expr::Binary { left, .. } = first {
            first = left;
        }
        // Without the spaces, a long string's bracket would join ours.
        match first {
            Expr::String { text } if text.starts_with('[') => self.between("[ ", key, " ]"),
            _ => self.between("[", key, "]"),
        }
    }

    fn arguments(&mut self, arguments: &Arguments<'_>) -> Result {
        match arguments {
            Arguments::List { values } => {
                self.after("(", values)?;
                write!(self, ")")
            }
            Arguments::Table { table } => self.table(table),
            Arguments::String { text } => write!(self, " {text}"),
        }
    }

    fn table(&mut self, table: &Table<'_>) -> Result {
        write!(self, "{{")?;
        self.list(&table.fields, |printer, field| match field {
            Field::Keyed { key, value } => {
                printer.key(key)?;
                printer.between(" = ", value, "")
            }
            Field::Named { name, value } => {
                write!(printer, "{name} = ")?;
                printer.expr(value)
            }
            Field::Positional { value } => printer.expr(value),
        })?;
        write!(self, "}}")
    }
}
