"""`hyperpack solve --json`, as another program would drive it. The harness names the program and the project."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

PROGRAM = os.environ["hyperpack"]
ROOT = Path(os.environ["root"])
HARD_JOB = ROOT / "jobs/shapes/strip.json"
TILES = {"sheets": [{"id": "s", "width": 10, "height": 10}], "parts": [{"id": "t", "width": 5, "height": 5}]}


def command(words, ranks):
    launcher = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
    return [*launcher, PROGRAM, "solve", "--json", *map(str, words)]


def run(*words, given="", ranks=1):
    """The exit status, and the events. Every line must be one."""
    done = subprocess.run(command(words, ranks), input=given.encode(), capture_output=True)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def of_kind(kind, events):
    return [event for event in events if event["event"] == kind]


class Events(unittest.TestCase):
    def test_a_cut_list_ends_in_the_solution_that_is_written(self):
        status, events = run(ROOT / "jobs/workshop/bookcase.csv", "--sheet", "96x48", "--output", "plan.json")
        result = events[-1]
        self.assertEqual((status, result["event"], result["kind"], result["value"]), (0, "result", "sheets", 1))
        self.assertEqual(result["solution"], json.loads(Path("plan.json").read_text()))
        self.assertEqual(result["outputs"], ["plan.json"])
        self.assertIn('"Qty" as quantity', " ".join(result["notes"]))

    def test_a_drawing_on_two_ranks(self):
        status, events = run(f"{ROOT}/jobs/drawings/bracket.dxf:5", "--strip", 400, "--max-evaluations", 200, ranks=2)
        solution = events[-1]["solution"]
        self.assertEqual((status, len(solution["sheets"][0]["placements"]), solution["stats"]["ranks"]), (0, 5, 2))

    def test_an_instance_on_standard_input_keeps_its_text(self):
        name = 'a  "b",\n  "solution": \\ é'
        for ranks in (1, 2):
            status, events = run("-", given=json.dumps({**TILES, "name": name}), ranks=ranks)
            self.assertEqual((status, events[-1]["solution"]["instance"]["name"]), (0, name))

    def test_progress_leads_up_to_the_result(self):
        for more in ([], ["--progress-plans"]):
            _, events = run(HARD_JOB, "--max-evaluations", 30000, *more)
            progress = of_kind("progress", events)
            values = [event["value"] for event in progress]
            self.assertGreater(len(values), 1)
            self.assertEqual(values, sorted(set(values), reverse=True))
            self.assertEqual(values[-1], events[-1]["value"])
            plans = [event["solution"]["objective"]["value"] for event in progress if "solution" in event]
            self.assertEqual(plans, values if more else [])
        self.assertEqual(of_kind("progress", run(HARD_JOB, "--max-evaluations", 100, "--quiet")[1]), [])

    def test_a_signal_or_the_end_of_input_cancels(self):
        ways = [
            (1, lambda job: job.send_signal(signal.SIGINT), "SIGINT"),
            (1, lambda job: job.stdin.close(), "cancelled"),
            (2, lambda job: job.stdin.close(), "cancelled"),
        ]
        for ranks, cancel, reason in ways:
            words = command([HARD_JOB, "--time-limit", 200, "--stop-at-eof"], ranks)
            with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as job:
                self.assertEqual(json.loads(job.stdout.readline())["event"], "progress")
                cancel(job)
                result = json.loads(job.stdout.readlines()[-1])
                self.assertEqual((job.wait(), result["solution"]["stats"]["stopped_by"]), (0, reason))

    def test_bad_input_is_one_error_with_fields(self):
        Path("job.ini").write_text("kerf = 1\nspeed = 2\n")
        Path("bad.dxf").write_text("0\nSECTION\nx\n")
        bad_width = json.dumps({"parts": [{"id": "t", "width": "x", "height": 1}]})
        cases = [
            (["-"], bad_width, "standard input", 'parts[0] ("t"): width', "expected a number"),
            (["-", "--kerf", "wide"], json.dumps(TILES), None, "--kerf", '"wide" is not a length'),
            (["--job", "job.ini"], "", "job.ini", "line 2", 'unknown option "speed"'),
            (["bad.dxf", "--strip", 1], "", "bad.dxf", "line 3", "expected a DXF group code"),
            ([os.fsdecode(b"\xff.csv")], "", "\ufffd.csv", None, "cannot read"),
            (["--bogus"], "", None, None, "unrecognised option"),
            (["-", "--stop-at-eof"], "", None, None, "--stop-at-eof watches standard input"),
        ]
        for words, given, file, place, cause in cases:
            with self.subTest(words):
                status, [error] = run(*words, given=given)
                self.assertEqual((status, error["event"], error["status"]), (2, "error", 2))
                self.assertEqual((error["file"], error["place"]), (file, place))
                self.assertTrue(error["cause"].startswith(cause), error)
                self.assertEqual(error["message"], ": ".join(filter(None, [file, place, error["cause"]])))

    def test_every_bad_row_is_a_fault(self):
        _, [error] = run(ROOT / "tests/samples/lists/several-bad.csv", "--strip", 1000, ranks=2)
        self.assertEqual([fault["place"][:6] for fault in error["faults"]], ["line 2", "line 3", "line 4"])

    def test_a_file_that_cannot_be_written_is_a_failure(self):
        status, [error] = run("-", "--output", "nowhere/plan.svg", given=json.dumps(TILES))
        self.assertEqual((status, error["status"], error["file"]), (1, 1, "nowhere/plan.svg"))

    def test_a_check_gives_warnings_and_the_instance(self):
        path = ROOT / "tests/samples/lists/two-tables.csv"
        status, [warning, result] = run(path, "--sheet", "3000x3000", "--check")
        self.assertEqual((status, warning["event"], warning["file"]), (0, "warning", str(path)))
        self.assertEqual(warning["place"], "line 5")
        self.assertEqual((result["solution"], result["instance"]["sheets"][0]["width"]), (None, 3000))

    def test_unplaced_parts_keep_their_status(self):
        status, events = run("-", "--sheet", "4x4", given=json.dumps(TILES))
        self.assertEqual((status, events[-1]["solution"]["unplaced"][0]["part"]), (3, "t"))


if __name__ == "__main__":
    unittest.main()
