"""Files through the command: convert, gzip, hostile input, and a server on loopback."""

import gzip
import http.server
import os
import resource
import tempfile
import threading
import unittest
from pathlib import Path

from command import Case, output, run

LATTICE = b"# lattice\n2\n4\n1\n2\n"
POINTS = "0 0\n0.25 0.5\n0.5 0\n0.75 0.5\n"


class InFolder(Case):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, content):
        (self.folder / "input").write_bytes(content)
        return f"file('{self.folder}/input')"


class Convert(InFolder):
    def test_between_formats(self):
        path = self.folder / "net (1).txt.gz"
        output("convert", "sobol(dim=3, n=4)", "--format", "SSJ-net", "-o", path)
        self.assertIn(b"4 // points", gzip.decompress(path.read_bytes()))
        self.assertEqual(output("convert", path, "--dim=2").split("\n")[-3:],
                         ["1073741824 536870912", "1073741824 1610612736", ""])
        self.assertEqual(run("convert", "-", "--format=description", input=LATTICE).stdout,
                         b"lattice(n=4, vector=[1, 2])\n")
        self.refused(1, "hups: absent:", "convert", "absent")
        self.refused(1, "follows", "convert", path, "--from=lattice")
        self.refused(2, "soboljk", "convert", path, "--format=net")
        self.refused(2, "keys", "convert", "sobol(dim=3)", "--dim=2")
        self.refused(1, "may not read files", "convert", path, "--no-files")

    def test_an_experiment_is_repeated_from_its_file(self):
        path = self.folder / "drawn.txt"
        words = ["sobol(dim=5, n=64)", "--randomize=lms_shift", "--seed=3", "--replicate=2"]
        output("convert", *words, "-o", path)
        self.assertEqual(output("points", words[0], "--randomize", f"saved(file='{path}')"),
                         output("points", *words))
        self.refused(1, "no place", "convert", *words, "--format=dnet")

    def test_what_is_there_is_kept(self):
        path = self.folder / "log"
        path.write_text("before\n")
        path.chmod(0o666)
        with path.open("a") as log:
            run("points", "sobol(dim=1, n=1)", "-o", "/dev/stdout", stdout=log, check=True)
        self.assertEqual(path.read_text(), "before\n0\n")
        output("convert", "sobol(dim=2)", "-o", path)
        self.assertEqual(path.stat().st_mode & 0o777, 0o666)

    def test_what_is_left_out_gets_a_note(self):
        self.assertIn(b"2 entries", run("convert", "-", input=b"1\n1\n2 1 0\n2\n2 1 0\n").stderr)
        table = run("points", "baker(points(file='/dev/stdin'))", input=b"0,1\n0.5,0.5\n")
        self.assertIn(b"line 1 has a 0 or a 1", table.stderr)

    def test_a_full_disk_and_a_closed_pipe_are_errors(self):
        self.refused(1, "/dev/full", "convert", "sobol(dim=2)", "-o", "/dev/full")
        reader, writer = os.pipe()
        os.close(reader)
        self.refused(1, "standard output", "convert", "sobol(dim=2)", stdout=writer)
        os.close(writer)


class Hostile(InFolder):
    def refused_in_little_room(self, needle, description):
        def limit():
            # The sanitizers need terabytes of addresses.
            if not os.environ["SANITIZED"]:
                resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))

        self.refused(1, needle, "points", description, preexec_fn=limit)

    def test_gzip(self):
        members = gzip.compress(LATTICE[:13]) + gzip.compress(LATTICE[13:]) + bytes(9)
        self.assertEqual(output("points", self.file(members)), POINTS)
        for length in range(32768 - 2, 32768 + 3):
            padded = b"#" * (length - len(LATTICE) - 1) + b"\n" + LATTICE
            self.assertEqual(output("points", self.file(gzip.compress(padded))), POINTS)
        self.refused(1, "cut short", "points", self.file(gzip.compress(LATTICE)[:-3]))
        self.refused(1, "damaged", "points", self.file(gzip.compress(LATTICE) + b"text"))

    def test_bombs(self):
        bomb = gzip.compress(b"# lattice\n60000000\n4\n") + gzip.compress(b"1\n" * 2**22) * 1000
        self.refused_in_little_room("expands", self.file(bomb))
        self.refused_in_little_room("128 MiB", "file('/dev/zero')")
        self.refused_in_little_room("line 3", self.file(b"# dnet\n2\n1000000000000\n9\n9\n"))
        self.refused_in_little_room("ends", self.file(b"# dnet\n2\n60000000\n63\n64\n"))


class Server(http.server.BaseHTTPRequestHandler):
    release = threading.Event()

    def do_GET(self):
        name = self.path[1:]
        target = {"secure": f"https://127.0.0.1:{self.server.server_port}/0",
                  "local": f"file://{self.server.folder}/input"}.get(name)
        if name.isdigit() and name != "0":
            target = f"/{int(name) - 1}"
        self.send_response(302 if target else 404 if name == "absent" else 200)
        if target:
            self.send_header("Location", target)
        if name == "huge":
            self.send_header("Content-Length", str(10**12))
        self.end_headers()
        try:
            if name == "slow":
                self.release.wait(20)
            for _ in range(130 if name == "endless" else 0):
                self.wfile.write(bytes(1 << 20))
            self.wfile.write(gzip.compress(LATTICE))
        except ConnectionError:
            pass

    def log_message(self, *arguments):
        pass


class Urls(InFolder):
    def setUp(self):
        super().setUp()
        os.environ["no_proxy"] = "*"
        self.server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), Server))
        self.server.folder = self.folder
        threading.Thread(target=self.server.serve_forever, args=[0.01]).start()
        self.addCleanup(self.server.shutdown)

    def url(self, name):
        return f"lattice(file='http://127.0.0.1:{self.server.server_port}/{name}')"

    @unittest.skipIf(os.environ["HAS_CURL"], "this build has libcurl")
    def test_without_libcurl(self):
        self.refused(1, "without libcurl", "points", self.url(0))

    @unittest.skipUnless(os.environ["HAS_CURL"], "this build lacks libcurl")
    def test_limits(self):
        self.file(LATTICE)
        self.assertEqual(output("points", self.url(5)), POINTS)
        self.refused(1, "more than 5 times", "points", self.url(6))
        self.refused(1, "404", "points", self.url("absent"))
        self.refused(1, "another scheme", "points", self.url("secure"))
        self.refused(1, "another scheme", "points", self.url("local"))
        self.refused(1, "announces", "points", self.url("huge"))
        self.refused(1, "larger than the limit", "points", self.url("endless"))
        self.refused(1, "may not read URLs", "points", self.url(0), "--no-urls")
        self.refused(1, "in 1 s", "points", self.url("slow"),
                     env=dict(os.environ, HUPS_URL_SECONDS="1"))
        Server.release.set()


if __name__ == "__main__":
    unittest.main()
