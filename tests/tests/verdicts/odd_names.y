/* Names that Rust or grammar! reserves, names that clash once they are made plain, and odd tokens. */
%token NUM "number" PLUS "+" left Self a.b a-b "NUM"
%token QUOTE "\"{\\}"
%left PLUS '-'
%precedence NEG
%%
type: %empty | type fn '\n' | type self { act(); } '+';
fn: NUM | fn "+" fn | fn '-' fn | '-' fn %prec NEG;
self: left Self | a.b a-b | _ | spanned;
_: QUOTE '\'' ' ';
spanned: "keyword";
