//! A query language in the manner of SQL. Its keywords ignore case, and most of them can also be names.
//!
//! ```
//! use srparse_examples::query::parse_query;
//!
//! let query = parse_query("Select limit, order From by ORDER BY desc DESC limit 10").unwrap();
//! assert_eq!((query.table, query.order[0].column, query.limit), ("by", "desc", Some(10)));
//! ```

pub use syntax::*;

srparse::grammar! {
    mod syntax;
    type Error = std::num::ParseIntError;

    ignore_case;
    // Each is a keyword only where the parser can take it, and a `NAME` elsewhere.
    contextual "where" "order" "by" "asc" "desc" "limit" "like";

    skip r"\s+" | "--.*";
    #[name("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name("a number")]
    token NUMBER -> u64 = digits:"[0-9]+" => digits.parse()?;
    #[name("a string")]
    token STRING -> String = quoted:"'([^']|'')*'" => quoted[1..quoted.len() - 1].replace("''", "'");

    precedence { left "or"; left "and"; right "not"; }

    /// A whole query.
    pub rule Query {
        "select" columns:Columns "from" table:NAME
        filter:("where" Condition)?
        order:order
        limit:("limit" NUMBER)?
    }

    /// What a query selects.
    rule Columns { "*" => All, names:NAME ++ "," => Named }

    rule order -> Vec<Key<'input>> {
        keys:("order" "by" Key ++ ",")? => keys.unwrap_or_default(),
    }

    /// A column to sort by.
    rule Key { column:NAME descending:descending }

    rule descending -> bool { "asc"? => false, "desc" => true }

    /// What a row must satisfy.
    rule Condition {
        left:Condition "or" right:Condition => Or,
        left:Condition "and" right:Condition => And,
        "not" inner:Condition => Not,
        column:NAME operator:("=" | "<>" | "<" | ">") value:Value => Compare,
        column:NAME "like" pattern:STRING => Like,
        "(" inner:Condition ")" => inner,
    }

    /// A constant.
    rule Value { number:NUMBER => Number, text:STRING => Text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keywords_ignore_case_and_names_keep_it() {
        let query = parse_query("sElEcT Größe FROM T wHeRe NOT a = 1 AnD b LIKE 'it''s'").unwrap();
        let one =
            Condition::Compare { column: "a", operator: "=", value: Value::Number { number: 1 } };
        let left = Box::new(Condition::Not { inner: Box::new(one) });
        let right = Box::new(Condition::Like { column: "b", pattern: "it's".into() });
        assert_eq!(query.columns, Columns::Named { names: vec!["Größe"] });
        assert_eq!(query.filter, Some(Condition::And { left, right }));
    }

    #[test]
    fn a_contextual_keyword_is_a_name_where_no_keyword_fits() {
        let query = parse_query("select where from where where like like '%' order by asc asc, by")
            .unwrap();
        assert_eq!(query.table, "where");
        assert_eq!(query.filter, Some(Condition::Like { column: "like", pattern: "%".into() }));
        assert_eq!(query.order, ["asc", "by"].map(|column| Key { column, descending: false }));
    }

    #[test]
    fn the_other_keywords_are_reserved() {
        let error = parse_query("select * from SELECT").unwrap_err();
        assert_eq!((error.span().range(), error.found()), (14..20, Some("\"select\"")));
    }
}
