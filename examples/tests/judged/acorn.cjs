// acorn as a judge. `judge.rs` says what it is asked, and how.
const acorn = require("acorn");
const crypto = require("node:crypto");
const fs = require("node:fs");

// A module is in strict mode. CommonJS wraps a file in a function, so it may return.
const options = { ecmaVersion: 2025, sourceType: "module", allowReturnOutsideFunction: true };

function tree(text) {
    let isInserted = false;
    const program = acorn.parse(text, { ...options, onInsertedSemicolon() { isInserted = true; } });
    const json = JSON.stringify(program, (key, value) => {
        // acorn does not report the semicolon that it lets a `do` go without.
        isInserted ||= value?.type === "DoWhileStatement" && text[value.end - 1] !== ";";
        return key === "start" || key === "end" ? undefined : typeof value === "bigint" ? `${value}` : value;
    });
    if (isInserted) throw new SyntaxError("a semicolon is left out");
    return crypto.createHash("sha256").update(json).digest("hex");
}

function tokens(text) {
    const onToken = [];
    acorn.parse(text, { ...options, onToken });
    let [units, bytes] = [0, 0];
    const offset = (next) => {
        bytes += Buffer.byteLength(text.slice(units, next));
        units = next;
        return bytes;
    };
    return onToken.flatMap(({ start, end }) => [start, end].map(offset)).join(" ");
}

function read(length) {
    const buffer = Buffer.alloc(length);
    for (let filled = 0; filled < length; ) {
        const count = fs.readSync(0, buffer, filled, length - filled);
        if (count === 0) process.exit();
        filled += count;
    }
    return buffer.toString();
}

for (;;) {
    let header = "";
    while (!header.endsWith("\n")) header += read(1);
    const [question, length] = header.split(" ");
    let answer;
    try {
        answer = "yes " + { tree, tokens }[question](read(Number(length)));
    } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        answer = "no " + JSON.stringify(error.message);
    }
    fs.writeSync(1, answer + "\n");
}
