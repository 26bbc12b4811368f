"""What a call from Python costs beyond its search, and what a thousand calls leave in memory. Linux only.

PYTHONPATH=build/python python3 tests/benchmarks/python_calls.py

glibc counts its cache of freed blocks as in use. Set GLIBC_TUNABLES=glibc.malloc.tcache_count=0 for exact bytes.
"""

import ctypes
import gc
import statistics
import sys
import time
from pathlib import Path

import hyperpack

JOBS = Path(__file__).parents[2] / "jobs"
SHEET = {"id": "board", "width": 2440, "height": 1220}
PANELS = [{"id": f"p{n}", "width": 200 + 13 * n, "height": 700 - 11 * n, "quantity": 2} for n in range(30)]
CASES = {
    "a dict of 60 rectangles": ([{"sheets": [SHEET], "parts": PANELS}], {}),
    "a cut list and its stock": ([JOBS / "workshop/kitchen.csv"], {"stock": JOBS / "workshop/stock.csv"}),
    "a drawing, 12 copies": ([JOBS / "drawings/bracket.dxf:12"], {"strip": 500}),
}


class HeapInfo(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]


def bytes_in_use():
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = HeapInfo
    counts = mallinfo().counts
    return counts[4] + counts[7]  # mapped, and on the heap


def held():
    gc.collect()
    sys._clear_type_cache()  # which keeps the names of attributes that were looked up
    return bytes_in_use(), sys.getallocatedblocks()


def overhead(inputs, options):
    start = time.perf_counter()
    plan = hyperpack.solve(*inputs, max_evaluations=20, **options)
    return time.perf_counter() - start - plan.to_dict()["stats"]["search_seconds"]


for name, case in CASES.items():
    milliseconds = 1000 * statistics.median(overhead(*case) for _ in range(200))
    before = held()
    for _ in range(1000):
        hyperpack.solve(*case[0], max_evaluations=20, callback=repr, **case[1])
    grown = [later - earlier for earlier, later in zip(before, held())]
    print(f"{name}: {milliseconds:.2f} ms beyond the search; 1,000 calls kept {grown[0]} bytes and {grown[1]} objects")
