//! Declarations that reach through options, choices and lists.

in_both_forms!(operators_in_a_group {
    token N = "[0-9]";
    precedence { nonassoc ".."; left "!" "@"; left "+" "-"; left "*" "/"; right SIGN; }
    pub rule e -> String {
        l:e op:("+" | "-" | "*" | "/") r:e => format!("({l}{op}{r})"),
        l:e not:"!"? "@" r:e => format!("({l}{}@{r})", not.unwrap_or("")),
        #[prec(SIGN)]
        op:spanned<("+" | "-")> e:e => format!("({}{e} at {})", op.value, op.span.start),
        l:e ".." r:e? ";"? => format!("({l}..{})", r.unwrap_or_default()),
        n:N => n.into(),
    }
} {
    assert_eq!(parse_e("1-2*3+4/5").unwrap(), "((1-(2*3))+(4/5))");
    assert_eq!(parse_e("1*-2*3").unwrap(), "((1*(-2 at 2))*3)");
    assert_eq!(parse_e("1+2!@3@4*5").unwrap(), "(((1+2)!@3)@(4*5))");
    assert_eq!(parse_e("1+2..3*4").unwrap(), "((1+2)..(3*4))");
    assert!(parse_e("1..2..3").is_err());
});

/// `if` with an optional `else`, settled by the given declarations.
macro_rules! dangling_else {
    ($name:ident, { $($declaration:tt)* }, $(#[$($attribute:tt)*])?) => {
        mod $name {
            srparse::grammar! {
                mod parser;
                skip " ";
                $($declaration)*
                pub rule s -> String {
                    $(#[$($attribute)*])?
                    "if" a:s b:("else" s)? => format!("[{a}|{}]", b.unwrap_or_default()),
                    x:"x" => x.into(),
                }
            }

            #[test]
            fn else_goes_to_the_nearest_if_that_has_none() {
                assert_eq!(parser::parse_s("if if x else x").unwrap(), "[[x|x]|]");
                assert_eq!(parser::parse_s("if if x else x else x").unwrap(), "[[x|x]|x]");
            }
        }
    };
}

dangling_else!(by_precedence, { precedence { right "if" "else"; } },);
dangling_else!(by_prec, { precedence { right IF "else"; } }, #[prec(IF)]);
dangling_else!(by_longest, {}, #[longest]);
dangling_else!(by_not_before, {}, #[not_before("else")]);

in_both_forms!(a_list_at_the_end_takes_the_precedence_of_its_alternative {
    token N = "[0-9]";
    precedence { right "!" ","; left "+"; }
    pub rule e -> String {
        "!" all:e ++ "," => format!("!{all:?}").replace(['"', '\\', ' '], ""),
        l:e "+" r:e => format!("({l}+{r})"),
        n:N => n.into(),
    }
} {
    assert_eq!(parse_e("!1+2,3+4").unwrap(), "![(1+2),(3+4)]");
    assert_eq!(parse_e("!1,!2,3").unwrap(), "![1,![2,3]]");
});

srparse::grammar! {
    mod arms;
    skip " ";
    pub rule e -> String {
        #[longest]
        "case" arms:("x" "->" e) ++ "|" => format!("[{}]", arms.join(" ")),
        "y" => "y".into(),
    }
}

#[test]
fn longest_reaches_into_a_list() {
    assert_eq!(arms::parse_e("case x -> y | x -> case x -> y | x -> y").unwrap(), "[y [y y]]");
}

in_both_forms!(an_optional_word_leaves_the_precedence_to_the_operator {
    token N = "[0-9]";
    precedence {
        /// The loosest.
        left "|";
        left "&";
    }
    pub rule e -> String {
        l:e "|" all:"!"? r:e => format!("({l}|{}{r})", all.unwrap_or("")),
        l:e "&" ("[" N "]")? r:e => format!("({l}&{r})"),
        n:N => n.into(),
    }
} {
    assert_eq!(parse_e("1|!2&[0]3|!4|5").unwrap(), "(((1|!(2&3))|!4)|5)");
});
