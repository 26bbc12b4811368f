# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

samples=$root/tests/samples
quick=(--max-evaluations 20 --quiet)

needs_ezdxf() { /usr/bin/python3 -c 'import ezdxf' 2>/dev/null || skip "python3-ezdxf is missing"; }
radii_in_dxf() { awk '$0 == "CIRCLE" { circle = 1 } circle && last == "40" { print; circle = 0 } { last = $0 }' "$1" | paste -sd' '; }
radii_in_svg() { grep -oE ' r="[0-9.]+"' "$1" | cut -d'"' -f2 | paste -sd' '; }

test_a_part_in_a_hole_is_cut_before_the_hole() {
  expect 0 "$hyperpack" solve "$samples/cut-order.svg" --sheet 210x210 --kerf 2 "${quick[@]}" --output=o.{dxf,svg,json}
  [[ $(radii_in_dxf o.dxf) == '50 80 100' && $(radii_in_svg o.svg) == '50 80 100' ]]
  contains o.svg 'stroke-width="0.025"'
  expect 0 "$hyperpack" render o.json --outline-layer OUTER --hole-layer INNER --output=two.{dxf,svg}
  [[ $(radii_in_dxf two.dxf) == '50 80 100' && $(radii_in_svg two.svg) == '50 80 100' ]]
  [[ $(grep -oE 'label="[A-Z]+"' two.svg | cut -d'"' -f2 | paste -sd' ') == 'OUTER INNER OUTER' ]]
}

test_options_gather_the_cuts_on_one_layer() {
  local solve=("$hyperpack" solve "$samples/layer-merge.svg" "$samples/cut-order.svg" --sheet 400x400 "${quick[@]}") name
  expect 0 "${solve[@]}" --outline-layer Laser --hole-layer Laser --output o.svg
  [[ $(grep -oE 'label="[^"]+"' o.svg | paste -sd' ') == 'label="power &lt;50" label="Laser"' ]]
  for name in '' 'a/b'; do
    expect 2 "${solve[@]}" --hole-layer "$name"
    expect_one_message
    contains err --hole-layer
  done
}

test_an_independent_reader_finds_layers_apart_and_the_unit() {
  needs_ezdxf
  expect 0 "$hyperpack" solve "$samples/layer-merge.svg" --unit in --sheet 9x9 "${quick[@]}" --output o.dxf
  # shellcheck disable=SC2016 # DXF's variables start with a dollar
  expect 0 /usr/bin/python3 -c '
import ezdxf
drawing = ezdxf.readfile("o.dxf")
print(drawing.dxfversion, drawing.units, drawing.header["$MEASUREMENT"], len(drawing.audit().errors))
print(*(e.dxf.layer for e in drawing.modelspace().query("LWPOLYLINE")), sep=",")'
  diff out - <<'END'
AC1021 1 0 0
SHEETS,power _50-2,power _50
END
}

# check_against_quote DXF QUOTE: also that no loop comes after one around it.
check_against_quote() {
  /usr/bin/python3 - "$@" >out 2>err <<'END'
import csv, math, sys
import ezdxf, ezdxf.math, ezdxf.path

def length_of(entity):
    pieces = [entity] if entity.dxftype() == "CIRCLE" else entity.virtual_entities()
    def one(piece):
        if piece.dxftype() == "LINE":
            return piece.dxf.start.distance(piece.dxf.end)
        degrees = 360 if piece.dxftype() == "CIRCLE" else (piece.dxf.end_angle - piece.dxf.start_angle) % 360
        return math.radians(degrees) * piece.dxf.radius
    return sum(map(one, pieces))

drawing = ezdxf.readfile(sys.argv[1])
assert not drawing.audit().errors
# A part's name follows its cuts.
loops, own, totals = [], [], {}
for entity in drawing.modelspace():
    if entity.dxf.layer in ("OUTER", "INNER"):
        loops.append(ezdxf.math.Vec2.list(ezdxf.path.make_path(entity).flattening(0.05)))
        own.append(entity)
    elif entity.dxf.layer == "LABELS" and own:
        assert [each.dxf.layer for each in own] == ["INNER"] * (len(own) - 1) + ["OUTER"]
        totals.setdefault(entity.plain_text(), []).append((sum(map(length_of, own)), len(own)))
        own = []

def lies_in(inner, outer):
    return ezdxf.math.is_point_in_polygon_2d(inner[0], outer) > 0
for index, loop in enumerate(loops):
    assert not any(lies_in(loop, earlier) for earlier in loops[:index]), f"loop {index} is cut too late"

rows = list(csv.DictReader(open(sys.argv[2], encoding="utf-8-sig")))
for row in rows:
    copies = totals.pop(row["part"])
    assert len(copies) == int(row["quantity"]), row
    assert math.isclose(sum(length for length, _ in copies), float(row["cut_length"]), rel_tol=2e-5), (row, copies)
    assert sum(count for _, count in copies) == int(row["pierces"]), row
assert not totals
print("depth", max(sum(lies_in(loop, other) for other in loops if other is not loop) for loop in loops))
print("cost", f'{sum(float(row["material_cost"]) for row in rows):.6f}')
END
}

test_an_independent_reader_agrees_with_the_quote_of_drawings() {
  needs_ezdxf
  echo '<svg width="99mm" height="99mm" viewBox="0 0 99 99"><ellipse rx="40" ry="9" stroke="red"/></svg>' >oval.svg
  expect 0 "$hyperpack" solve "$root/jobs/drawings/"{bracket.dxf:2,lid.svg:2} oval.svg:3 "$samples/cut-order.svg" \
    --sheet 1000x800::99.99 --kerf 2 --rotate any --mirror --outline-layer OUTER --hole-layer INNER "${quick[@]}" \
    --output=o.{dxf,quote.csv}
  check_against_quote o.dxf o.quote.csv
  contains out "cost 99.990000"
}

test_an_independent_reader_agrees_with_the_quote_of_json_parts() {
  needs_ezdxf
  cat >plan.json <<'END'
{"instance": {"unit": "mm", "sheets": [{"id": "s", "width": 210, "height": 210, "cost": 10}], "parts": [
  {"id": "ring", "outline": [[0, 100, 1], [200, 100, 1]], "holes": [[[20, 100, 1], [180, 100, 1]]]},
  {"id": "washer", "outline": [[0, 50, 1], [100, 50, 1]], "holes": [[[20, 50, 1], [80, 50, 1]]]},
  {"id": "frame", "rows": ["###", "#.#", "###"]}, {"id": "chip", "width": 0.5, "height": 0.5}]},
 "objective": {"kind": "sheets", "value": 1, "lower_bound": 1},
 "sheets": [{"sheet": "s", "placements": [{"part": "ring", "x": 0, "y": 0, "rotation": 0},
  {"part": "washer", "x": 50, "y": 50, "rotation": 0}, {"part": "frame", "x": 99, "y": 99, "rotation": 90},
  {"part": "chip", "x": 100.4, "y": 100.4, "rotation": 0}]}]}
END
  expect 0 "$hyperpack" render plan.json --outline-layer OUTER --hole-layer INNER --output=o.{dxf,quote.csv}
  check_against_quote o.dxf o.quote.csv
  contains out "depth 6"
  contains out "cost 10.000000"
}
