//! Types that the user wrote.
//!
//! They are passed on untouched, but looked into as far as tuples and the standard wrappers go: a
//! derived type inside one may need a `Box`, or to be dismantled.

use super::{
    Lowering,
    code::{Code, count_word},
    shape::ShapeId,
    types::{Type, TypeId, Wrapper},
};
use crate::{
    syntax::{Name, Rust, Yields, angle_end, is_punct},
    util::index_type,
};
use proc_macro2::{Delimiter, TokenTree};
use quote::ToTokens;

/// How many levels of a written type are looked into.
const MAX_LEVELS_SEEN: usize = 8;

/// Standard types that keep what they hold on the heap.
const INDIRECT: &[&str] = &[
    "Vec",
    "Box",
    "Rc",
    "Arc",
    "Weak",
    "VecDeque",
    "LinkedList",
    "BinaryHeap",
    "HashMap",
    "HashSet",
    "BTreeMap",
    "BTreeSet",
];

index_type! {
    /// A written type, before its parameters are filled in.
    pub struct TemplateId;
}

pub struct Template {
    pub tokens: Vec<TokenTree>,
    /// The rule's parameters and the derived types that it names, and how often.
    pub parameters: Vec<(String, usize)>,
    /// Which of the grammar's lifetimes it mentions.
    pub lifetimes: Vec<usize>,
}

impl Lowering<'_> {
    /// The type `ty`, in a rule whose `parameters` stand for `arguments`.
    pub(super) fn written(
        &mut self,
        ty: &Rust,
        parameters: &[Name],
        arguments: &[ShapeId],
    ) -> TypeId {
        if ty.is_unit() {
            return TypeId::UNIT;
        }
        let counts =
            parameters.iter().map(|name| (name.text.clone(), count_word(&ty.tokens, &name.text)));
        let mentioned = counts.zip(arguments).filter(|((_, count), _)| *count > 0);
        let mut mentioned: Vec<_> =
            mentioned.map(|(parameter, shape)| (parameter, self.type_of(*shape))).collect();
        // A derived type that is named without its lifetimes is filled in as a parameter is.
        for word in Code::scan(&ty.tokens).words {
            let count = count_word(&ty.tokens, &word);
            if count > 0 && parameters.iter().all(|name| name.text != word) {
                let tree = self.named_type(&word, &[]).filter(|tree| !self.is_generic_tree(*tree));
                mentioned.extend(tree.map(|tree| ((word, count), tree)));
            }
        }
        let (parameters, arguments): (Vec<_>, Vec<_>) = mentioned.into_iter().unzip();
        if let (Some(_), [only]) = (ty.word(), &arguments[..]) {
            return *only;
        }
        let names = parameters.iter().map(|(name, _)| name.clone()).collect();
        let lifetimes = self.lifetimes_in(&ty.tokens);
        let templates = &mut self.types.templates;
        let template = self.types.template_of.entry((ty.to_token_stream().to_string(), names));
        let template = *template.or_insert_with(|| {
            templates.push(Template { tokens: ty.tokens.clone(), parameters, lifetimes })
        });
        self.fill_template(template, arguments)
    }

    pub(super) fn lifetimes_in(&self, tokens: &[TokenTree]) -> Vec<usize> {
        let mentioned = Code::scan(tokens).lifetimes;
        let declared = self.lifetimes.iter().map(|lifetime| lifetime.ident.to_string());
        declared
            .enumerate()
            .filter(|(_, name)| mentioned.contains(name))
            .map(|(index, _)| index)
            .collect()
    }

    pub(super) fn fill_template(&mut self, template: TemplateId, arguments: Vec<TypeId>) -> TypeId {
        let Template { tokens, parameters, .. } = &self.types.templates[template];
        let tokens = tokens.clone();
        let scope: Vec<_> =
            parameters.iter().map(|(name, _)| name.clone()).zip(arguments.clone()).collect();
        let id = self.types.add(Type::Written(template, arguments));
        if !self.types.structures.contains_key(&id) {
            let seen = self.look_into(&tokens, &scope, 0);
            let seen = *self.types.structures.get(&seen).unwrap_or(&seen);
            self.types.structures.insert(id, seen);
        }
        id
    }

    fn look_into(
        &mut self,
        tokens: &[TokenTree],
        scope: &[(String, TypeId)],
        level: usize,
    ) -> TypeId {
        let (path, arguments) = tokens
            .split_at(tokens.iter().position(|each| is_punct(each, '<')).unwrap_or(tokens.len()));
        let words: Vec<_> = path
            .iter()
            .filter(|each| !is_punct(each, ':'))
            .map(|each| match each {
                TokenTree::Ident(word) => word.to_string().replacen("r#", "", 1),
                _ => String::new(),
            })
            .collect();
        let arguments = match arguments {
            [] => Vec::new(),
            [_, inside @ .., _] if angle_end(arguments) == Some(inside.len() + 1) => split(inside),
            _ => return self.opaque(tokens, scope),
        };
        let mut inner = |tokens: &[TokenTree]| self.look_into(tokens, scope, level + 1);
        let ty = match (tokens, wrapper(&words), &arguments[..]) {
            _ if level > MAX_LEVELS_SEEN => return self.opaque(tokens, scope),
            ([TokenTree::Group(group)], ..)
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                let inside: Vec<_> = group.stream().into_iter().collect();
                match &split(&inside)[..] {
                    [only] if only.len() == inside.len() => return inner(only),
                    several => Type::Tuple(several.iter().map(|each| inner(each)).collect()),
                }
            }
            (_, Some(wrapper), [only]) => Type::Wrapped(wrapper, inner(only)),
            ([first, ..], ..) if is_punct(first, '&') || is_punct(first, '*') => {
                Type::Opaque(Vec::new())
            }
            _ if words.last().is_some_and(|last| INDIRECT.contains(&last.as_str())) => {
                Type::Opaque(Vec::new())
            }
            _ => match &words[..] {
                [word] => {
                    match self.named_type(word, scope).filter(|ty| !self.is_generic_tree(*ty)) {
                        Some(ty) => return ty,
                        None => return self.opaque(tokens, scope),
                    }
                }
                _ => return self.opaque(tokens, scope),
            },
        };
        self.types.add(ty)
    }

    /// A type that is taken to hold by value all that it mentions.
    fn opaque(&mut self, tokens: &[TokenTree], scope: &[(String, TypeId)]) -> TypeId {
        let words = Code::scan(tokens).words;
        let held = words.iter().filter_map(|word| self.named_type(word, scope)).collect();
        self.types.add(Type::Opaque(held))
    }

    /// The parameter or derived type that `word` names.
    fn named_type(&mut self, word: &str, scope: &[(String, TypeId)]) -> Option<TypeId> {
        if let Some((_, argument)) = scope.iter().find(|(name, _)| name == word) {
            return Some(*argument);
        }
        let definition = &self.definitions[*self.rule_names.get(word)?];
        let tree = definition.tree.filter(|_| matches!(definition.syntax.yields, Yields::Own))?;
        let arguments = vec![TypeId::UNIT; definition.syntax.parameters.len()];
        Some(self.types.add(Type::Derived(tree, arguments)))
    }

    fn is_generic_tree(&self, ty: TypeId) -> bool {
        matches!(&self.types[ty], Type::Derived(_, arguments)
            if !arguments.is_empty() && arguments.iter().all(|each| *each == TypeId::UNIT))
    }
}

/// The standard wrapper that a path names.
fn wrapper(path: &[String]) -> Option<Wrapper> {
    let (last, modules) = path.split_last()?;
    let standard = |first: &String| matches!(first.as_str(), "std" | "core" | "alloc" | "srparse");
    match last.as_str() {
        _ if !modules.first().is_none_or(standard) => None,
        "Option" => Some(Wrapper::Option),
        "Vec" => Some(Wrapper::Vec),
        "Box" => Some(Wrapper::Box),
        // Many programs have a `Spanned` of their own.
        "Spanned" if !modules.is_empty() => Some(Wrapper::Spanned),
        _ => None,
    }
}

/// The types in a list, split at its own commas.
fn split(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let mut end = 0;
        while end < tokens.len() && !is_punct(&tokens[end], ',') {
            let nested = is_punct(&tokens[end], '<').then(|| angle_end(&tokens[end..]));
            end += nested.flatten().unwrap_or(0) + 1;
        }
        items.push(&tokens[..end]);
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    items
}
