//! A program that has srparse only through `facade`.

facade::grammar! {
    mod lang;
    skip " ";
    token NAME = "[a-z]+";

    pub rule Statement { target:Pattern "=" value:Expr => Assign, at:@ value:Expr => Evaluate }
    rule Pattern { name:spanned<NAME> => Bind, "(" parts:Pattern ++ "," ")" => Unpack }
    rule Expr { name:NAME => Read, "(" parts:Expr ++ "," ")" => Pack }
}

fn main() {
    let assignment = lang::parse_statement("(((a, b))) = c");
    assert!(matches!(assignment, Ok(lang::Statement::Assign { .. })));
    let error = lang::parse_statement("(a,").unwrap_err();
    assert_eq!(error.kind(), facade::ErrorKind::UnexpectedEnd);
    println!("{}", facade::calc::parse_expr("1 + 2 * 3").unwrap());
}
