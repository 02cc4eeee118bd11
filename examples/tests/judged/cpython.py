"""CPython as a judge. `judge.rs` says what it is asked, and how."""
import ast
import hashlib
import io
import sys
import tokenize
import warnings

warnings.simplefilter("ignore")
sys.setrecursionlimit(10_000)


def tree(text):
    return hashlib.sha256(ast.dump(ast.parse(text)).encode("utf-8", "backslashreplace")).hexdigest()


def tokens(text):
    lines = io.StringIO(text, newline="").readlines() + ["", ""]
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + len(line.encode()))

    def offset(row, column):
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    found = tokenize.generate_tokens(iter(lines).__next__)
    counted = (it for it in found if it.string and it.type not in (tokenize.COMMENT, tokenize.NL))
    return " ".join(f"{offset(*it.start)} {offset(*it.end)}" for it in counted)


for header in sys.stdin.buffer:
    question, length = header.split()
    text = sys.stdin.buffer.read(int(length)).decode("utf-8-sig")
    try:
        answer = "yes " + {b"tree": tree, b"tokens": tokens}[question](text)
    except (SyntaxError, ValueError) as error:
        answer = "no " + ascii(str(error))
    print(answer, flush=True)
