//! Makes a variant of each alternative that builds one, and merges those of one name.

use super::{
    derived::{Field, Storage, Tree, Variant},
    infer::Inference,
};
use crate::{
    resolve::{TermId, check_no_attributes_on},
    syntax::{Alternative, Name},
};

/// Takes in an alternative whose parts are `terms`, and which builds the variant `name`.
pub fn add<'a>(
    tree: &mut Tree<'a>,
    name: Option<Name>,
    alternative: &'a Alternative,
    terms: &[TermId],
    inference: &mut Inference<'_, 'a>,
) {
    let mut variant = Variant {
        attributes: alternative.attributes.iter().collect(),
        name,
        fields: Vec::new(),
        sources: vec![inference.desugared.terms.join(terms.iter().copied(), " ")],
        site: alternative.sequence.site,
    };
    for (place, (part, term)) in alternative.sequence.parts.iter().zip(terms).enumerate() {
        let Some(name) = part.name() else { continue };
        let mut attributes: Vec<_> = part.attributes.iter().collect();
        if place == 0 && variant.name.is_none() {
            attributes.append(&mut variant.attributes);
        }
        let (ty, source) =
            (inference.field_type(*term), inference.desugared.terms.about[*term].name.clone());
        tree.damaged |= variant.fields.iter().any(|field| field.name.text == name.text);
        variant.fields.push(Field { name, ty, storage: Storage::Inline, attributes, source });
    }
    if variant.name.is_none() && !variant.attributes.is_empty() {
        check_no_attributes_on(alternative, inference.report);
    }
    match (tree.variant(variant.name.as_ref()), tree.variants.first()) {
        (Some(index), _) => merge(tree, index, variant, inference),
        (None, Some(first)) if first.name.is_none() || variant.name.is_none() => {
            let site = if variant.name.is_none() { variant.site } else { first.site };
            let message = format!(
                "`{}` is an enum, so this alternative needs a variant: `=> Name`",
                tree.rule.name
            );
            inference.report.error(site, message);
            tree.damaged = true;
        }
        (None, _) => tree.variants.push(variant),
    }
}

/// Takes in another alternative that builds a variant already tree.
fn merge<'a>(
    tree: &mut Tree<'a>,
    index: usize,
    again: Variant<'a>,
    inference: &mut Inference<'_, 'a>,
) {
    let first = &tree.variants[index];
    let matches = |field: &Field| {
        let same = |other: &Field| {
            other.name.text == field.name.text && inference.types.may_agree(other.ty, field.ty)
        };
        again.fields.iter().any(same)
    };
    if first.fields.len() == again.fields.len() && first.fields.iter().all(matches) {
        let first = &mut tree.variants[index];
        if first.site != again.site {
            first.attributes.extend(again.attributes);
            for mut other in again.fields {
                let field =
                    first.fields.iter_mut().find(|field| field.name.text == other.name.text);
                field.into_iter().for_each(|field| field.attributes.append(&mut other.attributes));
            }
        }
        return first.sources.extend(again.sources);
    }
    let (name, help) = match &first.name {
        Some(name) => (name, "give each its own variant"),
        None => (&tree.rule.name, "for an enum, name a variant after each: `=> Name`"),
    };
    let (here, there) = (describe_fields(&again, inference), describe_fields(first, inference));
    let message =
        format!("`{name}` has {here} here, but was declared with {there}\n\nhelp: {help}");
    inference.report.clash(
        again.site,
        message,
        first.site,
        format!("`{name}` is first built here"),
    );
    tree.damaged = true;
}

fn describe_fields(variant: &Variant<'_>, inference: &Inference<'_, '_>) -> String {
    let each = variant
        .fields
        .iter()
        .map(|field| format!("{}: {}", field.name, inference.describe(field.ty)));
    match each.collect::<Vec<_>>().join(", ") {
        fields if fields.is_empty() => "no fields".into(),
        fields => format!("the fields `{{ {fields} }}`"),
    }
}
