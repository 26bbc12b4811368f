# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

test_generated_shapes_to_every_output() {
  local format outputs=()
  expect 0 "$hyperpack" generate shapes --parts 8 --kinds 4 --output shapes.json
  for format in json html svg dxf csv; do outputs+=(--output "plan.$format"); done
  local run=(solve shapes.json --rotate any --mirror --kerf 2 --reproducible --max-evaluations 500)
  expect 0 on_ranks 3 "${run[@]}" "${outputs[@]}"
  contains out "true shapes, any angle, mirroring"
  contains plan.json '"format": 2'
  expect_valid plan.json
  [[ $(wc -l <plan.csv) == 9 ]]
  for format in svg dxf csv; do
    expect 0 "$hyperpack" render plan.json --output "again.$format"
    cmp "plan.$format" "again.$format"
  done
  expect 0 "$hyperpack" "${run[@]}" --output alone.json
  expect_same_outcome plan.json alone.json
}

test_rotation_options_replace_the_rules_of_the_input() {
  echo '{"strip": {"width": 9}, "parts": [{"id": "a", "width": 2, "height": 3, "rotate": [90]},
    {"id": "b", "width": 2, "height": 1, "rotate": false}]}' >parts.json
  printf '%s\n' 'input = parts.json' 'rotate = 180, 0' 'max-evaluations = 50' 'output = plan.json' >job.ini
  expect 0 "$hyperpack" solve --job job.ini
  contains out "turns of 0/180 degrees"
  contains out "--rotate does not apply to 1 part"
  contains plan.json '{"id": "a", "width": 2, "height": 3}'
  contains plan.json '"height": 1, "rotate": false}'
  expect 0 "$hyperpack" solve --job job.ini --no-rotate
  contains out "no rotation"
  contains plan.json '"format": 1'
  expect 2 "$hyperpack" solve parts.json --rotate free
  contains err "--rotate: give any, or degrees"
  expect 2 "$hyperpack" solve parts.json --rotate any --no-rotate
  expect 2 on_ranks 2 solve parts.json --rotate 0,45 --guillotine
  expect_one_message
  contains err "guillotine cuts, stages and a first cut do not go with true shapes"
  expect 2 "$hyperpack" solve "$root/jobs/pargas-jain/letters4.json" --first-cut vertical
  contains err 'cannot free a figure; drop "guillotine", "stages" and "first_cut"'
}

test_an_independent_reader_finds_the_arcs_in_the_dxf() {
  /usr/bin/python3 -c 'import ezdxf' 2>/dev/null || skip "python3-ezdxf is missing"
  expect 0 "$hyperpack" render "$root/tests/samples/solution-v2.json" --output plan.dxf
  /usr/bin/python3 - <<'END'
import ezdxf
loops = ezdxf.readfile("plan.dxf").modelspace().query('POLYLINE[layer=="PARTS"]')
arcs = [[edge.dxf for edge in loop.virtual_entities() if edge.dxftype() == "ARC"] for loop in loops]
circles = [{(round(arc.center.x, 6), round(arc.center.y, 6), round(arc.radius, 6)) for arc in loop} for loop in arcs]
rings = [own for own in circles if any(circle[:2] == (-9, -9) for circle in own)]
assert rings == [{(-9, -9, 4)}, {(-9, -9, 5)}, {(-9, -9, 10)}], circles
assert [0, -0.25, 0] in [[vertex.dxf.bulge for vertex in loop.vertices] for loop in loops]  # mirrored
END
}

test_a_mirror_on_rectangles_changes_nothing() {
  local format stored=$root/tests/samples/solution-mirrored-rectangles-v2.json
  local run=(solve "$root/jobs/workshop/bookcase.csv" --sheet 96x48 --kerf 1/8 --guillotine --reproducible --max-evaluations 200)
  expect 0 "$hyperpack" "${run[@]}" --output plain.json
  expect 0 "$hyperpack" "${run[@]}" --mirror --output mirrored.json
  expect_valid mirrored.json
  expect_same_outcome plain.json mirrored.json

  expect_valid "$stored"
  for format in html svg dxf csv json; do expect 0 "$hyperpack" render "$stored" --output "stored.$format"; done
  cmp "$stored" stored.json
}

test_holes_that_take_no_part_do_not_slow_the_search() {
  local plans=$root/tests/samples/plans options=(--sheet 600x400 --kerf 1 --reproducible --max-evaluations 100000)
  expect 0 "$hyperpack" solve "$plans/perforated.svg:5" "${options[@]}"
  grep -qE '^sheets +8$' out || fail "not 8 sheets"
  contains out "by area and the largest parts alone"
  expect 0 "$hyperpack" solve "$plans/curved-holes.svg:8" "${options[@]}"
  contains out "the plan is optimal"
}

test_the_offcut_has_three_sides_to_choose_from() {
  local run=(solve "$root/tests/samples/plans/disc-in-ring.json" --max-evaluations 100)
  expect 0 "$hyperpack" "${run[@]}" --offcut-side Right
  expect 2 "$hyperpack" "${run[@]}" --offcut-side left
  contains err "is not one of top, right, either"
}
