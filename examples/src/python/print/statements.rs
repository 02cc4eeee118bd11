//! Statements, and the clauses and parameters in them.

use crate::{
    print::{
        Join,
        Part::{Dedent, Indent, Line},
        Parts, Print, commas, printed, put,
    },
    python::syntax::*,
};

impl Print for Statement<'_> {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        let is_async = |is_async: &bool| (*is_async, "async ");
        if !matches!(self, Self::Several { .. } | Self::Decorated { .. }) {
            put!(out, Line);
        }
        match self {
            Self::Several { all } => put!(out, all),
            Self::Expr { value } => put!(out, value),
            Self::Assign { targets, value } => put!(out, Join(targets, " = "), " = ", value),
            Self::Augment { target, operator, value } => {
                put!(out, target, " ", operator, " ", value)
            }
            Self::Annotate { target, annotation, value } => {
                put!(out, target, ": ", annotation, (" = ", value))
            }
            Self::Alias { name, generics, value } => {
                put!(out, "type ", name);
                enclose(out, generics);
                put!(out, " = ", value);
            }
            Self::Delete { targets } => put!(out, "del ", commas(targets)),
            Self::Pass | Self::Invalid { .. } => put!(out, "pass"),
            Self::Break => put!(out, "break"),
            Self::Continue => put!(out, "continue"),
            Self::Return { value } => put!(out, "return", (" ", value)),
            Self::Reraise => put!(out, "raise"),
            Self::Raise { exception, cause } => put!(out, "raise ", exception, (" from ", cause)),
            Self::Assert { test, message } => put!(out, "assert ", test, (", ", message)),
            Self::Global { names } => put!(out, "global ", commas(names)),
            Self::Nonlocal { names } => put!(out, "nonlocal ", commas(names)),
            Self::Import { modules } => put!(out, "import ", commas(modules)),
            Self::ImportFrom { module, names } => {
                put!(out, "from ", module, " import ", commas(names))
            }
            Self::ImportAll { module } => put!(out, "from ", module, " import *"),
            Self::If { branches, otherwise } => {
                put!(out, "if ", &branches[0]);
                branches[1..].iter().for_each(|branch| put!(out, Line, "elif ", branch));
                clause(out, "else", otherwise);
            }
            Self::While { branch, otherwise } => {
                put!(out, "while ", branch);
                clause(out, "else", otherwise);
            }
            Self::For { is_async: mark, target, values, body, otherwise } => {
                put!(out, is_async(mark), "for ", target, " in ", values, body);
                clause(out, "else", otherwise);
            }
            Self::With { is_async: mark, items, body } => {
                put!(out, is_async(mark), "with (", commas(items), ")", body)
            }
            Self::TryFinally { body, finally } => put!(out, "try", body, Line, "finally", finally),
            Self::Try { body, handlers, otherwise, finally } => {
                put!(out, "try", body, handlers);
                clause(out, "else", otherwise);
                clause(out, "finally", finally);
            }
            Self::TryGroup { body, handlers, otherwise, finally } => {
                put!(out, "try", body, handlers);
                clause(out, "else", otherwise);
                clause(out, "finally", finally);
            }
            Self::Match { subject, cases } => {
                put!(out, "match ", subject, ":", Indent, cases, Dedent)
            }
            Self::Decorated { decorators, definition } => {
                decorators.iter().for_each(|decorator| put!(out, Line, "@", decorator));
                put!(out, definition);
            }
            Self::Function { is_async: mark, name, generics, parameters, returns, body } => {
                put!(out, is_async(mark), "def ", name);
                enclose(out, generics);
                put!(out, "(", commas(parameters), ")", (" -> ", returns), body);
            }
            Self::Class { name, generics, bases, body } => {
                put!(out, "class ", name);
                enclose(out, generics);
                bases.iter().for_each(|bases| put!(out, "(", commas(bases), ")"));
                put!(out, body);
            }
        }
    }
}

fn clause<'t>(out: &mut Parts<'t>, keyword: &'t str, body: &'t Option<impl Print>) {
    if let Some(body) = body {
        put!(out, Line, keyword, body);
    }
}

fn enclose<'t>(out: &mut Parts<'t>, generics: &'t [Generic<'_>]) {
    if !generics.is_empty() {
        put!(out, "[", commas(generics), "]");
    }
}

printed! {
    Block {
        Self::Indented { body } => [":", Indent, body, Dedent],
        Self::Inline { line } => [":", Indent, line, Dedent],
    }
    Branch { Self { test, body } => [test, body] }
    Case { Self { pattern, guard, body } => [Line, "case ", pattern, (" if ", guard), body] }
    WithItem { Self { value, target } => [value, (" as ", target)] }
    Handler { Self { caught, body } => [Line, "except", (" ", caught), body] }
    GroupHandler { Self { caught, body } => [Line, "except* ", caught, body] }
    Caught { Self { class, name } => [class, (" as ", name)] }
    ImportedModule { Self { path, alias } => [Join(path, "."), (" as ", alias)] }
    ImportedName { Self { name, alias } => [name, (" as ", alias)] }
    Module {
        Self::Absolute { path } => [Join(path, ".")],
        Self::Relative { dots, path } => [dots, Join(path, ".")],
    }
    Generic {
        Self::Type { name, bound } => [name, (": ", bound)],
        Self::Types { name } => ["*", name],
        Self::Parameters { name } => ["**", name],
    }
    Parameter {
        Self::Required { name, annotation } => [name, (": ", annotation)],
        Self::Optional { name, annotation, default } => [name, (": ", annotation), "=", default],
        Self::Slash => ["/"],
        Self::Star => ["*"],
        Self::Args { name, annotation } => ["*", name, (": ", annotation)],
        Self::Kwargs { name, annotation } => ["**", name, (": ", annotation)],
    }
}
