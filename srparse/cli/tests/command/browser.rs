//! The pages of `srparse doc` in headless Chromium. `browser.html` loads each in a frame, light and
//! dark, and says what it sees. The browser is `$CHROMIUM`, or else `chromium-headless-shell`.

use crate::{folder_with, repository_file, srparse};
use serde_json::{Value, json};
use std::{env, fs, process::Command};

/// Markup, and a way out of each kind of place where text stands in a page.
const MARKUP: &str = "</text></svg></pre></title>'><img src=x><script>1</script>&amp;<!--";

#[test]
#[ignore = "needs Chromium"]
fn pages_are_legible_linked_and_inert() {
    let marked_up = format!(
        "grammar! {{\n/// {MARKUP} `{MARKUP}`\nmod g;\n/// {MARKUP}\n#[name({MARKUP:?})] token T = {:?};\n\
         precedence {{ unstated {MARKUP:?}; }}\n/// ```\n/// {MARKUP}\n/// ```\n\
         pub rule Größe -> () {{ /** {MARKUP} */ Größe {MARKUP:?} Größe, T, w<\"<i>\\u{{0}}漢字\"> }}\n\
         rule w<X> -> () {{ X }} }}",
        format!("{MARKUP}+"),
    );
    let keywords: Vec<_> = (0..60).map(|n| format!("\"word{n}\"")).collect();
    let pages = [
        ("doc json.rs", repository_file("examples/src/json.rs"), 0),
        ("doc python.rs", repository_file("examples/src/python/mod.rs"), 0),
        ("doc <b>.rs", marked_up, 1),
        (
            "doc words.y",
            format!(
                "%token N\n%% s: a.b {0} | N; a.b: {1};",
                keywords.join(" "),
                keywords.join("|")
            ),
            0,
        ),
    ];
    let folder = folder_with("browser.html", include_str!("browser.html"));
    for (number, (arguments, grammar, status)) in pages.iter().enumerate() {
        let page = srparse(arguments, grammar);
        assert_eq!(page.status, *status, "{}", page.err);
        fs::write(folder.join(format!("{number}.html")), page.out).unwrap();
    }

    let mut browser =
        Command::new(env::var("CHROMIUM").unwrap_or("chromium-headless-shell".into()));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = browser
        .args(is_root.then_some("--no-sandbox"))
        .args(["--headless", "--disable-gpu", "--no-first-run", "--disable-quic", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--allow-file-access-from-files", "--dump-dom"])
        .arg(format!("--user-data-dir={}", folder.join("profile").display()))
        .arg(format!("file://{}?{}", folder.join("browser.html").display(), pages.len()))
        .output()
        .expect("Chromium starts");
    _ = fs::remove_dir_all(folder);
    let dom = String::from_utf8(output.stdout).unwrap();
    let report = dom.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    let report = report.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr))).0;
    let seen: Vec<[Value; 2]> = serde_json::from_str(report).unwrap();

    assert_eq!(seen.len(), pages.len());
    for ([light, dark], (page, ..)) in seen.iter().zip(&pages) {
        assert_eq!((&light["isDark"], &dark["isDark"]), (&json!(false), &json!(true)), "{page}");
        assert_eq!((&light["faults"], &dark["faults"]), (&json!([]), &json!([])), "{page}");
    }
    let rules = pages[1]
        .1
        .lines()
        .filter(|it| it.starts_with("    rule ") || it.starts_with("    pub rule "));
    let count = |key: &str| seen.iter().map(|[light, _]| light[key].clone()).collect::<Vec<_>>();
    assert_eq!(count("diagrams"), [1, rules.count(), 2, 2]);
    assert_eq!(count("trees"), [0, 0, 2, 0]);
    assert_eq!(count("clickedTo"), ["STRING", "NAME", "Größe", "a.b"]);
    let places = [
        "h1 + p",
        "h1 + p > code",
        "section > pre",
        "section > p",
        "svg.railroad",
        "svg.tree",
        "td code",
        "td small",
        "td p",
    ];
    assert_eq!(seen[2][0]["markupAsText"], json!(places));
}
