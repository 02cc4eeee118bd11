//! A client of rust-analyzer, as `tests/fetch-analyzer.sh` unpacks it.
//!
//! A place is given by text of one of the open files, with `¦` for the cursor. All of that text is ASCII.

use crate::{macro_library, repository, scratch};
use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    io::{BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

/// The path of a file, and an offset in it.
pub type Place = (PathBuf, usize);

pub struct Analyzer {
    server: Child,
    messages: Receiver<Value>,
    count: u64,
    /// The text of each open file.
    pub files: BTreeMap<PathBuf, String>,
}

impl Analyzer {
    /// Opens `files`. The first is the root of a crate that depends on srparse.
    pub fn start(name: &str, files: &[PathBuf]) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("analyzer");
        assert!(root.join("library").is_dir(), "run tests/fetch-analyzer.sh");
        let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
        let sysroot = PathBuf::from(String::from_utf8(sysroot).unwrap().trim());
        let library = |folder: &str, deps: Value| {
            let root = repository().join(folder).join("src/lib.rs");
            json!({"root_module": root, "edition": "2024", "deps": deps, "cfg": ["feature=\"alloc\""]})
        };
        let mut macros = library("srparse-macros", json!([]));
        (macros["is_proc_macro"], macros["proc_macro_dylib_path"]) =
            (json!(true), json!(macro_library()));
        let project = json!({"sysroot": sysroot, "sysroot_src": root.join("library"), "crates": [
            library("srparse-runtime", json!([])),
            macros,
            library("srparse", json!([{"crate": 0, "name": "srparse_runtime"}, {"crate": 1, "name": "srparse_macros"}])),
            {"root_module": files[0], "edition": "2024", "deps": [{"crate": 2, "name": "srparse"}],
             "is_workspace_member": true},
        ]});
        let folder = scratch(name);
        let mut server = Command::new(root.join("usr/bin/rust-analyzer"))
            .env("LD_LIBRARY_PATH", root.join("lib"))
            .env("CARGO_NET_OFFLINE", "true")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.join("log")).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = mpsc::channel();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        thread::spawn(
            move || while receive(&mut output).is_some_and(|it| sender.send(it).is_ok()) {},
        );
        let mut this = Self { server, messages, count: 0, files: BTreeMap::new() };
        let options = json!({
            "linkedProjects": [project],
            "procMacro": {"server": sysroot.join("libexec/rust-analyzer-proc-macro-srv")},
            "checkOnSave": false,
            "cachePriming": {"enable": false},
        });
        let capabilities = json!({
            "experimental": {"serverStatusNotification": true},
            "textDocument": {"hover": {"contentFormat": ["markdown"]}, "diagnostic": {}},
        });
        this.request("initialize", json!({"rootUri": uri(&folder), "initializationOptions": options, "capabilities": capabilities}));
        this.send(json!({"method": "initialized", "params": {}}));
        for path in files {
            let text = fs::read_to_string(path).unwrap();
            let document =
                json!({"uri": uri(path), "languageId": "rust", "version": 0, "text": text});
            this.send(
                json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
            );
            this.files.insert(path.clone(), text);
        }
        while this.next()["params"]["quiescent"] != true {}
        this
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let (text, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }

    fn next(&mut self) -> Value {
        let message =
            self.messages.recv_timeout(Duration::from_secs(300)).expect("the server answers");
        if message["method"].is_string() && !message["id"].is_null() {
            self.send(json!({"id": message["id"], "result": null}));
        }
        message
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        /// "Content modified" and "server cancelled".
        const ASK_AGAIN: [i64; 2] = [-32801, -32802];
        loop {
            self.count += 1;
            self.send(json!({"id": self.count, "method": method, "params": params}));
            let mut answer = self.next();
            while answer["method"].is_string() || answer["id"] != self.count {
                answer = self.next();
            }
            if !ASK_AGAIN.iter().any(|code| answer["error"]["code"] == *code) {
                return answer["result"].take();
            }
            thread::sleep(Duration::from_millis(50));
        }
    }

    /// Where the cursor of `mark` is.
    pub fn place(&self, mark: &str) -> Place {
        let text = mark.replace('¦', "");
        let found =
            self.files.iter().find_map(|(path, file)| Some((path.clone(), file.find(&text)?)));
        let (path, start) = found.unwrap_or_else(|| panic!("no file has `{text}`"));
        (path, start + mark.find('¦').unwrap_or(0))
    }

    /// Replaces the first `old` by `new`, in the editor alone.
    pub fn edit(&mut self, old: &str, new: &str) {
        let (path, start) = self.place(old);
        let text = self.files.get_mut(&path).unwrap();
        text.replace_range(start..start + old.len(), &new.replace('¦', ""));
        self.count += 1;
        let document = json!({"uri": uri(&path), "version": self.count});
        let params = json!({"textDocument": document, "contentChanges": [{"text": text}]});
        self.send(json!({"method": "textDocument/didChange", "params": params}));
    }

    fn ask(&mut self, method: &str, mark: &str, mut params: Value) -> Value {
        let (path, offset) = self.place(mark);
        let lines = Vec::from_iter(self.files[&path][..offset].split('\n'));
        params["position"] =
            json!({"line": lines.len() - 1, "character": lines[lines.len() - 1].len()});
        params["textDocument"] = json!({"uri": uri(&path)});
        self.request(&format!("textDocument/{method}"), params)
    }

    fn resolve(&self, file: &str, position: &Value) -> Place {
        let path = PathBuf::from(file.strip_prefix("file://").unwrap());
        let number = |key| position[key].as_u64().unwrap() as usize;
        let lines = self.files.get(&path).map_or("", |text| text).split_inclusive('\n');
        (path, lines.take(number("line")).map(str::len).sum::<usize>() + number("character"))
    }

    /// What `definition` or `references` gives.
    pub fn places(&mut self, method: &str, mark: &str) -> BTreeSet<Place> {
        let found = self.ask(method, mark, json!({"context": {"includeDeclaration": true}}));
        let place =
            |each: &Value| self.resolve(each["uri"].as_str().unwrap(), &each["range"]["start"]);
        found.as_array().into_iter().flatten().map(place).collect()
    }

    /// The files as a rename would leave them.
    pub fn renamed(&mut self, mark: &str, name: &str) -> BTreeMap<PathBuf, String> {
        let (answer, mut files) =
            (self.ask("rename", mark, json!({"newName": name})), self.files.clone());
        for change in answer["documentChanges"].as_array().into_iter().flatten() {
            let file = change["textDocument"]["uri"].as_str().unwrap();
            for edit in change["edits"].as_array().unwrap().iter().rev() {
                let [(path, start), (_, end)] =
                    ["start", "end"].map(|end| self.resolve(file, &edit["range"][end]));
                let text =
                    files.get_mut(&path).unwrap_or_else(|| panic!("{mark} changes {path:?}"));
                text.replace_range(start..end, edit["newText"].as_str().unwrap());
            }
        }
        files
    }

    pub fn hover(&mut self, mark: &str) -> String {
        self.ask("hover", mark, json!({}))["contents"]["value"].as_str().unwrap_or_default().into()
    }

    /// What each completion would insert.
    pub fn completions(&mut self, mark: &str) -> BTreeSet<String> {
        let found = self.ask("completion", mark, json!({}));
        let items = found["items"].as_array().into_iter().flatten();
        items.map(|item| item["textEdit"]["newText"].as_str().unwrap().into()).collect()
    }

    pub fn diagnostics(&mut self) -> Vec<String> {
        let mut messages = Vec::new();
        for path in self.files.clone().keys() {
            let found = self
                .request("textDocument/diagnostic", json!({"textDocument": {"uri": uri(path)}}));
            let items = found["items"].as_array().unwrap().iter();
            messages.extend(items.map(|item| item["message"].as_str().unwrap().to_owned()));
        }
        messages
    }
}

impl Drop for Analyzer {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

fn receive(output: &mut BufReader<impl Read>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|length| *length > 0)?;
    }
    let mut body = vec![0; header.split_whitespace().nth(1)?.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
