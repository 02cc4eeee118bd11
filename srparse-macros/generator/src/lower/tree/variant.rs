//! Makes a variant of each alternative that builds one, and merges those of one name.

use super::{Field, TreeId, Variant};
use crate::{
    lower::{
        Lowering,
        shape::{Shape, ShapeId},
        types::TypeId,
    },
    syntax::{Alternative, Name},
};

impl<'a> Lowering<'a> {
    /// The type of the field that a part makes: `bool` if all it tells is whether it was there.
    pub(in crate::lower) fn field_type(&mut self, shape: ShapeId) -> TypeId {
        if let Shape::Optional(inner) = self.shapes[shape] {
            let silent_token =
                matches!(self.shapes[inner], Shape::Token(_)) && self.is_silent(inner);
            if silent_token || self.type_of(inner) == TypeId::UNIT {
                return TypeId::BOOL;
            }
        }
        self.type_of(shape)
    }

    pub(super) fn add_variant(
        &mut self,
        tree: TreeId,
        name: Option<Name>,
        alternative: &'a Alternative,
        shapes: &[ShapeId],
    ) {
        let mut variant = Variant {
            attributes: alternative.attributes.iter().collect(),
            name,
            fields: Vec::new(),
            sources: vec![self.shapes.join(shapes.iter().copied(), " ")],
            site: alternative.sequence.site,
        };
        for (place, (part, shape)) in alternative.sequence.parts.iter().zip(shapes).enumerate() {
            let Some(name) = part.name() else { continue };
            let mut attributes: Vec<_> = part.attributes.iter().collect();
            if place == 0 && variant.name.is_none() {
                attributes.append(&mut variant.attributes);
            }
            let (ty, source) = (self.field_type(*shape), self.shapes.about[*shape].name.clone());
            self.trees[tree].damaged |=
                variant.fields.iter().any(|field| field.name.text == name.text);
            variant.fields.push(Field { name, ty, boxed: false, attributes, source });
        }
        if variant.name.is_none() && !variant.attributes.is_empty() {
            self.check_no_attributes_on(alternative);
        }
        let declared = &self.trees[tree];
        match (declared.variant(variant.name.as_ref()), declared.variants.first()) {
            (Some(index), _) => self.merge_variant(tree, index, variant),
            (None, Some(first)) if first.name.is_none() || variant.name.is_none() => {
                let site = if variant.name.is_none() { variant.site } else { first.site };
                let message = format!(
                    "`{}` is an enum, so this alternative needs a variant: `=> Name`",
                    declared.rule.name
                );
                self.error(site, message);
                self.trees[tree].damaged = true;
            }
            (None, _) => self.trees[tree].variants.push(variant),
        }
    }

    /// Takes in another alternative that builds a variant already declared.
    fn merge_variant(&mut self, tree: TreeId, index: usize, again: Variant<'a>) {
        let first = &self.trees[tree].variants[index];
        let matches = |field: &Field| {
            let same = |other: &Field| {
                other.name.text == field.name.text && self.types.may_agree(other.ty, field.ty)
            };
            again.fields.iter().any(same)
        };
        if first.fields.len() == again.fields.len() && first.fields.iter().all(matches) {
            let first = &mut self.trees[tree].variants[index];
            if first.site != again.site {
                first.attributes.extend(again.attributes);
                for mut other in again.fields {
                    let field =
                        first.fields.iter_mut().find(|field| field.name.text == other.name.text);
                    field
                        .into_iter()
                        .for_each(|field| field.attributes.append(&mut other.attributes));
                }
            }
            return first.sources.extend(again.sources);
        }
        let (name, help) = match &first.name {
            Some(name) => (name, "give each its own variant"),
            None => {
                (&self.trees[tree].rule.name, "for an enum, name a variant after each: `=> Name`")
            }
        };
        let (here, there) = (self.describe_fields(&again), self.describe_fields(first));
        let message =
            format!("`{name}` has {here} here, but was declared with {there}\n\nhelp: {help}");
        self.clash(again.site, message, first.site, format!("`{name}` is first built here"));
        self.trees[tree].damaged = true;
    }

    fn describe_fields(&self, variant: &Variant) -> String {
        let each = variant
            .fields
            .iter()
            .map(|field| format!("{}: {}", field.name, self.describe(field.ty)));
        match each.collect::<Vec<_>>().join(", ") {
            fields if fields.is_empty() => "no fields".into(),
            fields => format!("the fields `{{ {fields} }}`"),
        }
    }
}
