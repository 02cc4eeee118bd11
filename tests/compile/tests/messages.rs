//! What rustc shows for each mistake in a grammar. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
