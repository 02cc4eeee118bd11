//! Statements, declarations and the items of a module.

use crate::{
    javascript::syntax::*,
    print::{
        Part::{Dedent, Indent, Line},
        Parts, Print, Put, commas, printed, put,
    },
};

/// Nodes in braces, each on a line of its own.
pub struct Braces<'t, T>(pub &'t [T]);

impl<'t, T: Print> Put<'t> for Braces<'t, T> {
    fn put(self, out: &mut Parts<'t>) {
        put!(out, "{", Indent, Lines(self.0), Dedent);
        out.extend((!self.0.is_empty()).then_some(Line));
        put!(out, "}");
    }
}

struct Lines<'t, T>(&'t [T]);

impl<'t, T: Print> Put<'t> for Lines<'t, T> {
    fn put(self, out: &mut Parts<'t>) {
        self.0.iter().for_each(|node| put!(out, Line, node));
    }
}

printed! {
    Program { Self { body } => [Lines(body)] }
    Statement {
        Self::Load { module } => ["import ", module, ";"],
        Self::Import { names, module } => ["import ", names, " from ", module, ";"],
        Self::ExportAll { alias, module } => ["export *", (" as ", alias), " from ", module, ";"],
        Self::ExportNames { names, module } => ["export {", commas(names), "}", (" from ", module), ";"],
        Self::Export { declaration } => ["export ", declaration],
        Self::ExportDefault { declaration } => ["export default ", declaration],
        Self::ExportValue { value } => ["export default ", value, ";"],
        Self::Block { body } => [Braces(body)],
        Self::Empty => [";"],
        Self::Expr { value } => [value, ";"],
        Self::Labelled { label, body } => [label, ": ", body],
        Self::If { test, then, otherwise } => ["if (", test, ") ", then, (" else ", otherwise)],
        Self::DoWhile { body, test } => ["do ", body, " while (", test, ");"],
        Self::While { test, body } => ["while (", test, ") ", body],
        Self::For { head, body } => ["for ", head, " ", body],
        Self::Continue { label } => ["continue", (" ", label), ";"],
        Self::Break { label } => ["break", (" ", label), ";"],
        Self::Return { value } => ["return", (" ", value), ";"],
        Self::Throw { value } => ["throw ", value, ";"],
        Self::Switch { value, cases } => ["switch (", value, ") ", Braces(cases)],
        Self::Try { body, catch, finally: None } => ["try ", Braces(body), catch],
        Self::Try { body, catch, finally: Some(finally) } => ["try ", Braces(body), catch, " finally ", Braces(finally)],
        Self::TryFinally { body, finally } => ["try ", Braces(body), " finally ", Braces(finally)],
        Self::Debugger => ["debugger;"],
        Self::Declare { kind, declarators } => [kind, " ", commas(declarators), ";"],
        Self::Function { function } => [function],
        Self::AsyncFunction { function } => ["async ", function],
        Self::Class { class } => [class],
    }
    Module {
        Self { path, attributes: None } => [path],
        Self { path, attributes: Some(attributes) } => [path, " with {", commas(attributes), "}"],
    }
    Attribute { Self { key, value } => [key, ": ", value] }
    Export { Self { name, alias } => [name, (" as ", alias)] }
    Import { Self::Same { name } => [name], Self::Renamed { name, alias } => [name, " as ", alias] }
    Imports {
        Self::Default { default } => [default],
        Self::All { default, alias } => [default, (default.is_some(), ", "), "* as ", alias],
        Self::Named { default, names } => [default, (default.is_some(), ", "), "{", commas(names), "}"],
    }
    Case {
        Self::Case { test, body } => ["case ", test, ":", Indent, Lines(body), Dedent],
        Self::Default { body } => ["default:", Indent, Lines(body), Dedent],
    }
    Catch {
        Self { parameter: None, body } => [" catch ", Braces(body)],
        Self { parameter, body } => [" catch (", parameter, ") ", Braces(body)],
    }
    ForHead {
        Self::Steps { start, test, step } => ["(", start, ";", (" ", test), ";", (" ", step), ")"],
        Self::In { each, object } => ["(", each, " in ", object, ")"],
        Self::Of { each, values } => ["(", each, " of ", values, ")"],
        Self::AwaitOf { each, values } => ["await (", each, " of ", values, ")"],
    }
    ForStart {
        Self::Expr { value } => [value],
        Self::Declare { kind, declarators } => [kind, " ", commas(declarators)],
    }
    ForEach {
        // `for (async of` would begin an arrow function.
        Self::Assign { target: Pattern::Name { name: "async" } } => ["(async)"],
        Self::Assign { target } => [target],
        Self::Declare { kind, binding } => [kind, " ", binding],
    }
    Declarator {
        Self::Bare { name } => [name],
        Self::Initialised { binding, value } => [binding, " = ", value],
    }
    Function {
        Self { is_generator, name, parameters, body } =>
            ["function", (*is_generator, "*"), " ", name, "(", commas(parameters), ") ", Braces(body)],
    }
    Class { Self { name, base, members } => ["class", (" ", name), (" extends ", base), " ", Braces(members)] }
    Member {
        Self::Method { method } => [method],
        Self::Field { key, value } => [key, (" = ", value), ";"],
        Self::Static { member } => ["static ", member],
        Self::StaticBlock { body } => ["static ", Braces(body)],
        Self::Empty => [";"],
    }
    Method {
        Self::Plain { key, parameters, body } => [key, "(", commas(parameters), ") ", Braces(body)],
        Self::Generator { key, parameters, body } => ["*", key, "(", commas(parameters), ") ", Braces(body)],
        Self::Async { is_generator, key, parameters, body } =>
            ["async ", (*is_generator, "*"), key, "(", commas(parameters), ") ", Braces(body)],
        Self::Getter { key, body } => ["get ", key, "() ", Braces(body)],
        Self::Setter { key, parameter, body } => ["set ", key, "(", parameter, ") ", Braces(body)],
    }
}
