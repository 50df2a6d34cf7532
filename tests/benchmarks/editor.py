"""A client of `gadtc lsp` that edits one body of the wide workload."""
import json
import subprocess
import time
from pathlib import Path
from typing import Any, Iterator

Message = dict[str, Any]


class Editor:
    """A server with one document open, in which the right side of one equation is rewritten."""

    def __init__(self, gadtc: Path, file: Path, left: str) -> None:
        self.server = subprocess.Popen([gadtc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri, self.version, text = file.as_uri(), 0, file.read_text()
        self.line = next(number for number, line in enumerate(text.splitlines()) if line.startswith(left))
        self.column = len(left)
        self.ask("initialize", {"capabilities": {}})
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": self.uri, "languageId": "haskell", "version": 0, "text": text}}})
        self.diagnostics()

    def send(self, message: Message) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def messages(self) -> Iterator[Message]:
        while header := self.server.stdout.readline():
            yield json.loads(self.server.stdout.read(int(header.split()[1]) + 2))

    def ask(self, method: str, params: Message | None) -> Any:
        self.send({"id": 1, "method": method, "params": params})
        return next(message for message in self.messages() if "method" not in message)["result"]

    def diagnostics(self) -> list[Message]:
        return next(message for message in self.messages() if message["params"].get("version") == self.version)["params"]["diagnostics"]

    def edit(self, right: str, errors: int) -> float:
        """The seconds from an edit to its diagnostics, of which there must be `errors`."""
        self.version += 1
        place = {"start": {"line": self.line, "character": self.column}, "end": {"line": self.line, "character": 999}}
        change = {"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": [{"range": place, "text": right}]}
        start = time.perf_counter()
        self.send({"method": "textDocument/didChange", "params": change})
        found = self.diagnostics()
        seconds = time.perf_counter() - start
        if len(found) != errors:
            raise SystemExit(f"`{right}` gave {found}")
        return seconds

    def hints(self) -> list[Message]:
        """Those of a screen around the edit."""
        screen = {"start": {"line": self.line - 25, "character": 0}, "end": {"line": self.line + 25, "character": 0}}
        return self.ask("textDocument/inlayHint", {"textDocument": {"uri": self.uri}, "range": screen})

    def mebibytes(self) -> float:
        """The server's resident size."""
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.server.pid)])) / 1024

    def close(self) -> None:
        self.ask("shutdown", None)
        self.send({"method": "exit"})
        self.server.wait()
