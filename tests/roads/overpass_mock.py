"""An Overpass server on loopback that gives scripted replies."""

import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

SILENCE = (0, b"")


@contextmanager
def overpass_mock(*replies):
    """Yields the address and the (headers, query) of each request. A reply is (status, body) or SILENCE."""
    waiting, asked, finished = list(replies), [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
            asked.append((self.headers, form["data"][0]))
            status, body = waiting.pop(0)
            if not status:
                finished.wait(10)
                return
            self.send_response(status)
            self.end_headers()
            with suppress(ConnectionError):
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/api/interpreter", asked
        finally:
            finished.set()
            server.shutdown()
