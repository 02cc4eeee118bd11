//! What `srparse convert` makes of `odd_names.y` compiles, and parses.

include!("odd_names.rs.in");

#[test]
fn a_converted_grammar_parses_its_placeholders() {
    assert_eq!(odd_names::parse_type_("-number+number\n"), Ok(()));
    assert!(odd_names::parse_type_("number+\n").is_err());
}
