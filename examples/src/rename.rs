//! Gives each local variable of a Lua program a name of its own, with the traits that `visitors;` declares.

use crate::lua::*;
use bumpalo::Bump;
use std::collections::HashSet;

/// Calls the locals `v1`, `v2` and so on. The program means what it did. The new names lie in `names`.
///
/// Like any visitor it recurses, so it suits trees that are no deeper than people write.
///
/// ```
/// use srparse_examples::{lua, rename::rename_locals};
///
/// let names = bumpalo::Bump::new();
/// let mut chunk = lua::parse_chunk("local x = x local x = x + v2 return t.x, {x = x}").unwrap();
/// rename_locals(&mut chunk, &names);
/// assert_eq!(chunk.to_string(), "local v1 = x\nlocal v3 = v1 + v2\nreturn t.x, {x = v3}\n");
/// ```
pub fn rename_locals<'input>(chunk: &mut Chunk<'input>, names: &'input Bump) {
    let mut used = Used::default();
    used.visit_chunk(chunk);
    Renamer { names, used, count: 0, in_scope: Vec::new() }.visit_chunk_mut(chunk);
}

/// The variables that a program uses. A local of such a name could hide a global.
#[derive(Default)]
struct Used(HashSet<String>);

impl<'ast> Visit<'ast> for Used {
    fn visit_expr(&mut self, expr: &'ast Expr<'ast>) {
        if let Expr::Name { name } = expr {
            self.0.insert(name.to_string());
        }
        walk_expr(self, expr);
    }

    fn visit_stat(&mut self, stat: &'ast Stat<'ast>) {
        if let Stat::Function { path, .. } = stat {
            self.0.insert(path[0].to_string());
        }
        walk_stat(self, stat);
    }
}

struct Renamer<'input> {
    names: &'input Bump,
    used: Used,
    count: usize,
    /// The old and new name of each local, the innermost last.
    in_scope: Vec<(&'input str, &'input str)>,
}

impl<'input> Renamer<'input> {
    fn declare(&mut self, name: &mut &'input str) {
        // Globals are fields of whatever has this name.
        if *name == "_ENV" {
            return;
        }
        let new = loop {
            self.count += 1;
            let new = format!("v{}", self.count);
            if !self.used.0.contains(&new) {
                break &*self.names.alloc_str(&new);
            }
        };
        self.in_scope.push((std::mem::replace(name, new), new));
    }

    fn refer(&self, name: &mut &'input str) {
        if let Some((_, new)) = self.in_scope.iter().rfind(|(old, _)| old == name) {
            *name = new;
        }
    }

    /// What `inside` declares is forgotten after it.
    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.in_scope.len();
        inside(self);
        self.in_scope.truncate(outer);
    }
}

impl<'input> VisitMut<'input> for Renamer<'input> {
    fn visit_block_mut(&mut self, block: &mut Block<'input>) {
        self.scope(|this| walk_block_mut(this, block));
    }

    fn visit_function_mut(&mut self, function: &mut Function<'input>) {
        self.scope(|this| walk_function_mut(this, function));
    }

    fn visit_parameters_mut(&mut self, parameters: &mut Parameters<'input>) {
        if let Parameters::Fixed { names } | Parameters::Variadic { names } = parameters {
            names.iter_mut().for_each(|name| self.declare(name));
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr<'input>) {
        match expr {
            Expr::Name { name } => self.refer(name),
            _ => walk_expr_mut(self, expr),
        }
    }

    fn visit_stat_mut(&mut self, stat: &mut Stat<'input>) {
        match stat {
            Stat::Local { names, values } => {
                values.iter_mut().flatten().for_each(|value| self.visit_expr_mut(value));
                names.iter_mut().for_each(|local| self.declare(&mut local.name));
            }
            Stat::LocalFunction { name, function } => {
                self.declare(name);
                self.visit_function_mut(function);
            }
            Stat::Function { path, method, function } => self.scope(|this| {
                this.refer(&mut path[0]);
                this.in_scope.extend(method.map(|_| ("self", "self")));
                this.visit_function_mut(function);
            }),
            Stat::For { name, from, to, step, body } => self.scope(|this| {
                [from, to].into_iter().chain(step).for_each(|value| this.visit_expr_mut(value));
                this.declare(name);
                this.visit_block_mut(body);
            }),
            Stat::ForIn { names, values, body } => self.scope(|this| {
                values.iter_mut().for_each(|value| this.visit_expr_mut(value));
                names.iter_mut().for_each(|name| this.declare(name));
                this.visit_block_mut(body);
            }),
            // The condition sees the locals of the body.
            Stat::Repeat { body, condition } => self.scope(|this| {
                walk_block_mut(this, body);
                this.visit_expr_mut(condition);
            }),
            _ => walk_stat_mut(self, stat),
        }
    }
}
