//! Keywords, which are looked up by their hash.

both_forms!(exact, parse_all -> Vec<&str> {
    skip " +";
    token NAME = r"[\p{L}_\x00]+";
    contextual "soft";
    pub rule all -> Vec<&str> { all:word* => all }
    rule word -> &str {
        NAME => "name",
        "." "soft" => "soft",
        text:("a" | "if" | "in" | "int" | "été" | "current_date" | "current_time") => text,
        text:("sixteen_letters_" | "seventeen_letters") => text,
    }
});

both_forms!(caseless, parse_all -> Vec<bool> {
    ignore_case "select" "from" "where" "az" "by" "order_by";
    skip " +";
    token NAME = r"[@-{]+";
    pub rule all -> Vec<bool> { all:word* => all }
    rule word -> bool { NAME => false, ("select" | "from" | "where" | "az" | "by" | "order_by" | "Up") => true }
});

#[test]
fn only_the_whole_text_of_a_keyword_is_one() {
    let keywords = "a if in int été current_date current_time sixteen_letters_ seventeen_letters";
    for keyword in keywords.split(' ') {
        for padding in ["", "                  "] {
            assert_eq!(exact(&format!("{keyword}{padding}")), Ok(vec![keyword]));
            for name in [format!("{keyword}x"), format!("{keyword}\0"), keyword.to_uppercase()] {
                assert_eq!(exact(&(name + padding)), Ok(vec!["name"]));
            }
        }
    }
    assert_eq!(exact("soft . soft i"), Ok(vec!["name", "soft", "name"]));
}

#[test]
fn only_letters_are_folded() {
    assert_eq!(caseless("SELECT From aZ ORDER_by Up"), Ok(vec![true; 5]));
    assert_eq!(caseless("selects @z a[ a{ `z up UP"), Ok(vec![false; 7]));
}
