"""The Python package. The harness names the program and the project."""

import gc
import json
import locale
import os
import pickle
import signal
import subprocess
import sys
import threading
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import hyperpack

ROOT = Path(os.environ["root"])
HARD_JOB = ROOT / "jobs/shapes/strip.json"
BRACKET = ROOT / "jobs/drawings/bracket.dxf"
TILES = {"sheets": [{"id": "s", "width": 10, "height": 10}], "parts": [{"id": "t", "width": 5, "height": 5}]}
SQUARE = [(0, 0), (9, 0), (9, 9), (0, 9), (0, 0)]
HOLE = [(3, 3), (6, 3), (4, 6), (3, 3)]


def placements(plan):
    return [placement for sheet in plan.to_dict()["sheets"] for placement in sheet["placements"]]


def python(code, **streams):
    return subprocess.Popen([sys.executable, "-c", "import hyperpack\n" + code], text=True, **streams)


class OneRank(unittest.TestCase):
    ranks = 1

    def solve(self, *inputs, **options):
        return hyperpack.solve(*inputs, ranks=self.ranks, **options)

    def test_a_cut_list(self):
        plan = self.solve(ROOT / "jobs/workshop/bookcase.csv", sheet="96x48", kerf=0.125, guillotine=True)
        self.assertEqual((plan.kind, plan.value, plan.bound, plan.sheet_count, plan.unplaced), ("sheets", 1, 1, 1, {}))
        self.assertAlmostEqual(plan.utilisation, 3707.875 / (96 * 48))
        self.assertEqual(plan.to_dict()["stats"]["ranks"], self.ranks)
        self.assertIn('"Qty" as quantity', str(plan))
        plan.write(Path("plan.cuts.csv"))
        self.assertGreater(len(Path("plan.cuts.csv").read_text().splitlines()), 9)

    def test_a_drawing_gives_the_plan_that_the_command_gives(self):
        plan = self.solve(f"{BRACKET}:5", strip=400, rotate=[0, 180], max_evaluations=3000, reproducible=True, seed=7)
        words = "--strip 400 --rotate 0,180 --max-evaluations 3000 --reproducible --seed 7 --output own.json".split()
        subprocess.run([os.environ["hyperpack"], "solve", f"{BRACKET}:5", *words], check=True, capture_output=True)
        self.assertEqual(placements(plan), placements(hyperpack.Plan.read("own.json")))
        self.assertEqual(len(placements(plan)), 5)

    def test_a_callback_gets_better_plans_in_the_calling_thread(self):
        seen = []
        plan = self.solve(
            HARD_JOB, max_evaluations=30000, callback=lambda better: seen.append((better, threading.get_ident()))
        )
        values = [better.value for better, _ in seen]
        self.assertGreater(len(values), 1)
        self.assertEqual(values, sorted(set(values), reverse=True))
        self.assertEqual(values[-1], plan.value)
        self.assertEqual({thread for _, thread in seen}, {threading.get_ident()})

    def test_another_thread_runs_and_cancels(self):
        cancel = threading.Event()
        later = threading.Timer(0.2, cancel.set)
        plan = self.solve(
            HARD_JOB, time_limit=200, cancel=cancel, callback=lambda _: later.ident is None and later.start()
        )
        self.assertEqual((plan.stopped_by, plan.unplaced), ("cancelled", {}))

    def test_a_callback_that_raises_ends_the_search(self):
        with self.assertRaises(ZeroDivisionError):
            self.solve(HARD_JOB, time_limit=200, output="raised.json", callback=lambda _: 1 / 0)
        self.assertEqual(hyperpack.Plan.read("raised.json").stopped_by, "cancelled")

    def test_ctrl_c_raises_once_the_best_plan_is_written(self):
        code = f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    hyperpack.solve({str(HARD_JOB)!r}, time_limit=200, ranks={self.ranks}, output="stopped.json")
except KeyboardInterrupt:
    print(hyperpack.Plan.read("stopped.json").stopped_by)
"""
        with python(code, stdout=subprocess.PIPE, start_new_session=True) as child:
            while not Path("stopped.json").exists():
                self.assertRaises(subprocess.TimeoutExpired, child.wait, 0.05)
            os.killpg(child.pid, signal.SIGINT)  # as a terminal does
            self.assertEqual(child.stdout.read(), "cancelled\n")

    def test_bad_input_raises_with_fields(self):
        with self.assertRaises(hyperpack.InputError) as raised:
            self.solve({**TILES, "parts": [{"id": "t", "width": -1, "height": 1}]})
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual(str(error), 'instance: parts[0] ("t"): width must be positive, not -1')
        self.assertEqual((error.file, error.place), ("instance", 'parts[0] ("t")'))
        self.assertEqual(error.cause, "width must be positive, not -1")

        with self.assertRaises(ValueError) as raised:
            self.solve(ROOT / "tests/samples/lists/several-bad.csv", strip=1000)
        self.assertEqual(len(raised.exception.faults), 3)
        self.assertRaisesRegex(hyperpack.InputError, 'unknown option "time-limt"', self.solve, TILES, time_limt=1)
        self.assertRaisesRegex(hyperpack.InputError, "cannot read", self.solve, os.fsdecode(b"\xff.csv"))
        self.assertRaisesRegex(hyperpack.InputError, "read_instance", self.solve, TILES, check=True)
        self.assertRaisesRegex(OSError, "nowhere/plan.svg", self.solve, TILES, output="nowhere/plan.svg")

    def test_a_doubt_is_a_warning_at_the_callers_line(self):
        with self.assertWarns(hyperpack.InputWarning) as caught:
            self.solve(ROOT / "tests/samples/lists/two-tables.csv", sheet="3000x3000", max_evaluations=10)
        self.assertEqual((caught.warning.place, caught.filename), ("line 5", __file__))

    def test_it_goes_on_from_a_plan(self):
        first = hyperpack.solve(TILES)
        plan = self.solve({"parts": [{"id": "u", "width": 5, "height": 10}]}, start=first, keep="all")
        self.assertEqual((plan.value, len(placements(plan))), (1, 2))
        self.assertIn(placements(first)[0], placements(plan))

    def test_numbers_stay_exact(self):
        Path("long.json").write_text(
            '{"strip": {"width": 1}, "parts": [{"id": "p", "width": 1, "height": 123456789.123456789}]}'
        )
        self.assertIn('"value": 123456789.123456789,', self.solve("long.json").to_json())


class SeveralRanks(OneRank):
    ranks = 3

    def test_a_launcher_that_fails_is_quoted(self):
        os.environ["HYPERPACK_MPIRUN"] = "sh -c 'echo no room >&2'"
        self.addCleanup(os.environ.pop, "HYPERPACK_MPIRUN")
        self.assertRaisesRegex(RuntimeError, "no room", self.solve, TILES)


class Shape:
    def __init__(self, kind, coordinates):
        self.__geo_interface__ = {"type": kind, "coordinates": coordinates}


class Inputs(unittest.TestCase):
    def parts(self, *inputs):
        return hyperpack.read_instance(*inputs, strip=100)["parts"]

    def test_a_geometry_is_an_outline_or_a_part(self):
        frame = Shape("Polygon", [SQUARE, HOLE])
        [named] = self.parts({"parts": [{"id": "frame", "outline": frame, "quantity": 2}]})
        self.assertEqual((len(named["outline"]), named["quantity"]), (4, 2))
        self.assertEqual(named["holes"], [[[3, 3], [6, 3], [4, 6]]])

        two = Shape("MultiPolygon", [[SQUARE], [HOLE]])
        self.assertEqual([part["id"] for part in self.parts([frame, two])], ["part 1", "part 2", "part 3"])
        self.assertEqual([part["id"] for part in self.parts(TILES, frame)], ["t", "part 2"])

    def test_a_feature_gives_its_part_keys(self):
        geometry = {"type": "Polygon", "coordinates": [HOLE]}
        feature = {"type": "Feature", "geometry": geometry, "properties": {"id": "w", "quantity": 3, "material": None}}
        [part] = self.parts({"type": "FeatureCollection", "features": [feature]})
        self.assertEqual((part["id"], part["quantity"]), ("w", 3))

    def test_a_geometry_is_a_sheet(self):
        plan = hyperpack.solve({**TILES, "sheets": [Shape("Polygon", [[(0, 0), (20, 0), (0, 20)]])]}, time_limit=0.1)
        self.assertEqual(plan.to_dict()["sheets"][0]["sheet"], "sheet 1")

    def test_a_height_is_no_bulge(self):
        [part] = self.parts(Shape("Polygon", [[(x, y, 1.0) for x, y in HOLE]]))
        self.assertEqual(part["outline"], [[3, 3], [6, 3], [4, 6]])

    def test_lengths_are_rounded_and_bulges_are_not(self):
        [part] = self.parts({"parts": [{"id": "p", "outline": [(0, 0, 1 / 3), (0.1 + 0.2, Fraction(1, 3), 1)]}]})
        self.assertEqual(part["outline"], [[0, 0, 1 / 3], [0.3, 0.333333333, 1]])
        self.assertEqual(hyperpack.read_instance(TILES, kerf=0.1 + 0.2)["kerf"], 0.3)
        self.assertEqual(hyperpack.read_instance({**TILES, "kerf": Decimal("0.25")})["kerf"], 0.25)
        sheet = {"id": "s", "width": 10, "height": 10, "cost": 1 / 3000}
        [read] = hyperpack.read_instance({**TILES, "sheets": [sheet]})["sheets"]
        self.assertAlmostEqual(read["cost"], 1 / 3000, places=15)

    def test_an_instance_that_was_read_is_read_the_same_again(self):
        instance = hyperpack.read_instance(BRACKET, ROOT / "jobs/drawings/lid.svg", sheet="1000x1000", rotate="any")
        self.assertEqual(hyperpack.read_instance(instance), instance)

    def test_what_is_no_input_is_refused(self):
        loop = {"parts": []}
        loop["parts"].append(loop)
        cases = [
            (7, "not int"),
            ([TILES, TILES], "one dict"),
            (Shape("LineString", HOLE), "not LineString"),
            (Shape("Polygon", []), "outline"),
            (Shape("Polygon", [[1, 2]]), "not GeoJSON"),
            ({"parts": [{"id": "p", "outline": Shape("MultiPolygon", [[HOLE], [HOLE]])}]}, "2 polygons"),
            ({"parts": [{"id": "p", "width": object()}]}, "width: an instance cannot hold object"),
            ({"parts": [{"id": "p", "width": float("nan")}]}, "width: an instance cannot hold nan"),
            (loop, "holds itself"),
            ([], "expected one input"),
        ]
        for given, message in cases:
            with self.subTest(message):
                self.assertRaisesRegex(hyperpack.InputError, message, hyperpack.solve, given, strip=10)
        self.assertRaisesRegex(hyperpack.InputError, "ranks", hyperpack.solve, TILES, ranks=0)

    def test_options_take_lists_and_parameters(self):
        plan = hyperpack.solve(
            {"parts": TILES["parts"]}, sheet=["10x10:1:7", "6x6:1:3"], output=["a.json", Path("b.svg")], kerf=None
        )
        self.assertEqual((plan.kind, plan.value), ("cost", 3))
        self.assertTrue(Path("a.json").exists() and Path("b.svg").exists())

        letters = ROOT / "jobs/pargas-jain/letters1.json"
        plan = hyperpack.solve(letters, algorithm="pargas", pargas={"bias": 1.25}, max_evaluations=1e1)
        self.assertEqual(plan.to_dict()["stats"]["run"]["parameters"]["pargas.bias"], 1.25)

    def test_a_plan_is_a_picture_and_can_be_pickled(self):
        plan = hyperpack.solve(f"{BRACKET}:2", {"name": "<b>", "unit": "mm", **TILES}, strip=400, max_evaluations=50)
        picture = ElementTree.fromstring(plan._repr_svg_())
        self.assertLess(float(picture.get("width")), 1000)  # in pixels, and not a cutting file's true size
        self.assertIn("<b>", picture.itertext())
        self.assertEqual(placements(pickle.loads(pickle.dumps(plan))), placements(plan))
        self.assertRaisesRegex(hyperpack.InputError, "must end in", plan.write, "plan.doc")


class Guest(unittest.TestCase):
    """It leaves the process that it runs in as it was."""

    def test_calls_leave_no_objects_or_files_behind(self):
        def call():
            hyperpack.solve(TILES, callback=lambda plan: plan.value, cancel=threading.Event()).to_dict()
            self.assertRaises(hyperpack.InputError, hyperpack.solve, TILES, kerf="wide")
            self.assertRaises(ZeroDivisionError, hyperpack.solve, TILES, callback=lambda _: 1 / 0)
            hyperpack.read_instance(ROOT / "tests/samples/lists/two-tables.csv", strip=3000)

        def held_after(calls):
            for _ in range(calls):
                call()
            gc.collect()
            sys._clear_type_cache()  # which keeps the names of attributes that were looked up
            return sys.getallocatedblocks(), len(os.listdir("/dev/fd"))

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            (blocks, files), (blocks_later, files_later) = held_after(50), held_after(250)
        self.assertLess(blocks_later - blocks, 50)  # a leak would take a block in each call
        self.assertEqual(files_later, files)

    def test_it_prints_nothing_and_exits_though_a_daemon_thread_searches(self):
        code = f"""
import threading
began = threading.Event()
options = dict(time_limit=200, callback=lambda plan: began.set())
threading.Thread(target=hyperpack.solve, args=[{str(HARD_JOB)!r}], kwargs=options, daemon=True).start()
began.wait()
"""
        with python(code, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
            self.assertEqual((child.communicate(timeout=100)[0], child.returncode), ("", 0))

    def test_the_module_runs_the_program(self):
        words = [sys.executable, "-m", "hyperpack", "--version"]
        self.assertIn(hyperpack.__version__, subprocess.run(words, capture_output=True, text=True).stdout)


class Locale(unittest.TestCase):
    def test_numbers_have_points(self):
        def outcomes():
            lens = {"parts": [{"id": "p", "outline": [[0, 0, 0.5], [7.5, 0, 0.25]], "quantity": 3}]}
            fixed = {"max_evaluations": 300, "reproducible": True}
            plans = [
                hyperpack.solve(lens, strip=10.5, **fixed),
                hyperpack.solve(f"{BRACKET}:2", ROOT / "jobs/drawings/lid.svg", strip=900, **fixed),
                hyperpack.solve(ROOT / "tests/samples/lists/kitchen.xlsx", sheet="2800x2070", **fixed),
                hyperpack.solve(ROOT / "jobs/pargas-jain/letters1.json", algorithm="pargas", **fixed),
            ]
            return [({**json.loads(plan.to_json()), "stats": None}, plan._repr_svg_()) for plan in plans]

        warnings.simplefilter("ignore")
        with_points = outcomes()
        locale.setlocale(locale.LC_ALL, "de_DE.UTF-8")
        self.assertEqual(locale.str(0.5), "0,5")
        self.assertEqual(outcomes(), with_points)


if __name__ == "__main__":
    unittest.main()
