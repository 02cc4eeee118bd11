//! Input to a parser.

use crate::capped;
use srparse::{ErrorKind, Options};

srparse::grammar! {
    mod nests;
    pub rule light -> () { "x", "(" light ")" }
    pub rule heavy -> u8 { "x" => 0, block:block rest:heavy => block[0] + rest }
    rule block -> [u8; 4096] { "b" => [0; 4096] }
}

#[test]
fn depth() {
    capped(|| {
        let error = nests::parse_light(&"(".repeat(2 * Options::DEFAULT_MAX_DEPTH)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!(error.span().start.abs_diff(10_000_000) < 10);
    });
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_runs_out_before_the_depth_does() {
    capped(|| {
        let error = nests::parse_heavy(&"b".repeat(1_000_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
}

srparse::grammar! {
    mod stairs;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; }
    pub rule block -> () { "x" NEWLINE (INDENT block DEDENT)? }
}

#[test]
fn indentation() {
    capped(|| {
        let kind = |text: String| stairs::parse_block(&text).map_err(|error| error.kind());
        let deep = |levels| kind((0..=levels).map(|level| " ".repeat(level) + "x\n").collect());
        let wide = |columns| kind(format!("x\n{}x", " ".repeat(columns)));
        assert_eq!([deep(100), wide(65_535)], [Ok(()); 2]);
        assert_eq!([deep(101), wide(65_536)], [Err(ErrorKind::TooDeep); 2]);
    });
}

/// After `x` the table has cells for all these words and for `]`. Only the stack tells which can come.
macro_rules! wide {
    ($($word:tt)*) => {
        srparse::grammar! {
            mod wide;
            pub rule s -> () { "(" x word, "[" x "]" }
            rule word -> () { $($word),* }
            rule x -> () { "x" }
        }
    };
}

wide! {
    "aa" "ab" "ac" "ad" "ae" "af" "ag" "ah" "ai" "aj" "ak" "al" "am" "an" "ao" "ap" "aq" "ar" "as"
    "at" "au" "av" "aw" "ax" "ay" "az" "ba" "bb" "bc" "bd" "be" "bf" "bg" "bh" "bi" "bj" "bk" "bl"
    "bm" "bn" "bo" "bp" "bq" "br" "bs" "bt" "bu" "bv" "bw" "bx" "by" "bz" "ca" "cb" "cc" "cd" "ce"
    "cf" "cg" "ch" "ci" "cj" "ck" "cl" "cm" "cn" "co" "cp" "cq" "cr" "cs" "ct" "cu" "cv" "cw" "cx"
    "cy" "cz" "da" "db" "dc" "dd" "de" "df" "dg" "dh" "di" "dj" "dk" "dl" "dm" "dn" "do" "dp" "dq"
    "dr" "ds" "dt" "du" "dv" "dw" "dx" "dy" "dz" "ea" "eb" "ec" "ed" "ee" "ef" "eg" "eh" "ei" "ej"
    "ek" "el" "em" "en" "eo" "ep" "eq" "er" "es" "et" "eu" "ev" "ew" "ex" "ey" "ez" "fa" "fb" "fc"
    "fd" "fe" "ff" "fg" "fh" "fi" "fj" "fk" "fl" "fm" "fn" "fo" "fp" "fq" "fr" "fs" "ft" "fu" "fv"
    "fw" "fx" "fy" "fz" "ga" "gb" "gc" "gd" "ge" "gf" "gg" "gh" "gi" "gj" "gk" "gl" "gm" "gn" "go"
    "gp" "gq" "gr" "gs" "gt" "gu" "gv" "gw" "gx" "gy" "gz" "ha" "hb" "hc" "hd" "he" "hf" "hg" "hh"
    "hi" "hj" "hk" "hl" "hm" "hn" "ho" "hp" "hq" "hr" "hs" "ht" "hu" "hv" "hw" "hx" "hy" "hz" "ia"
    "ib" "ic" "id" "ie" "if" "ig" "ih" "ii" "ij" "ik" "il" "im" "in" "io" "ip" "iq" "ir" "is" "it"
    "iu" "iv" "iw" "ix" "iy" "iz" "ja" "jb" "jc" "jd" "je" "jf" "jg" "jh" "ji" "jj" "jk" "jl" "jm"
    "jn" "jo" "jp" "jq" "jr" "js" "jt" "ju" "jv" "jw" "jx" "jy" "jz" "ka" "kb" "kc" "kd" "ke" "kf"
    "kg" "kh" "ki" "kj" "kk" "kl" "km" "kn" "ko" "kp" "kq" "kr" "ks" "kt" "ku" "kv" "kw" "kx" "ky"
    "kz" "la" "lb" "lc" "ld" "le" "lf" "lg" "lh" "li" "lj" "lk" "ll" "lm" "ln" "lo" "lp" "lq" "lr"
    "ls" "lt" "lu" "lv" "lw" "lx" "ly" "lz" "ma" "mb" "mc" "md" "me" "mf" "mg" "mh" "mi" "mj" "mk"
    "ml" "mm" "mn" "mo" "mp" "mq" "mr"
}

#[test]
fn expected_tokens() {
    capped(|| {
        let expected = |text| wide::parse_s(text).unwrap_err().expected().collect::<Vec<_>>();
        assert_eq!((expected("(x").len(), expected("[x")), (330, vec!["\"]\""]));
    });
}
