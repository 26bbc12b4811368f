# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# The JSON Schemas in docs/schemas, against the samples and against the program's readers and writers.

needs_jsonschema() { /usr/bin/python3 -c 'import jsonschema' 2>/dev/null || skip "python3-jsonschema is missing"; }

# check NAME FILE...: one of the checks in schemas.py.
check() { expect 0 /usr/bin/python3 "$root/tests/end_to_end/schemas.py" "$hyperpack" "$@"; }

# find_samples FIND_TEST...: fills the array `samples` with instances and solutions.
# Two other formats are JSON too: stock files, known by their names, and OR-Datasets, known by the key "Items".
find_samples() {
  mapfile -d '' samples < <(find "$root/jobs" "$root/tests/samples" -name '*.json' "$@" \
    ! -name 'stock-v*.json' ! -name '*.stock.json' ! -exec grep -q '"Items"' {} \; -print0)
}

# plan NAME ARGUMENTS...: writes plans/NAME.json.
plan() { expect 0 "$hyperpack" solve "${@:2}" --max-evaluations 50 --quiet --output "plans/$1.json"; }

write_plans() {
  local jobs=$root/jobs
  mkdir plans
  cat >banded.csv <<'END'
Name,Length,Width,Qty,Material,Thickness,L1,L2,W1,W2,Order
door,700,400,1,Oak,18,ABS 2mm,ABS 2mm,x,x,SO-101
back,700,400,1,Oak,6,,,,,SO-102
END
  cat >marked.svg <<'END'
<svg width="99mm" height="99mm" viewBox="0 0 99 99">
  <path d="M0 0H90V50C60 70 30 70 0 50Z" stroke="black" fill="none"/>
  <path d="M10 10H80" stroke="blue" stroke-dasharray="2"/>
  <rect x="60" y="20" width="9" height="9" fill="blue"/>
  <text x="20" y="30" font-size="6" font-family="serif">A1</text>
</svg>
END
  plan cut-list banded.csv --unit mm --sheet 2440x1220 --kerf 3 --stages 3 --first-cut vertical --least-offcut 300x100
  plan drawings "$jobs/drawings/bracket.dxf" --sheet "$jobs/drawings/remnant.dxf:1" --rotate any --mirror
  plan marks marked.svg --mark blue --sheet 200x200
  plan garment "$jobs/garments/tunic.dxf" --sizes M:1 --strip 1500
  plan strip "$root/tests/samples/studies/parts.json"
  plan fill "$root/tests/samples/studies/parts.json" --strip 5x6 --fill
  plan kits "$jobs/questions/stool.csv" --sheet 2440x1220:1 --kits
  plan bars "$jobs/questions/bench.csv" --stock "$jobs/questions/bench-stock.csv" --trim 10
  plan from --from plans/cut-list.json --closed 1 --pin door --pin back
  plan warning "$root/tests/samples/shop/grain.json" --rotate any
}

# Fills the array `examples` with small files that use every key between them.
write_examples() {
  write_plans
  find_samples -size -5k
  # shellcheck disable=SC2016 # it is a key
  sed '1s|{|{"$schema": "instance.schema.json",|' "$root/tests/samples/instance-v3.json" >edited.json
  examples=("${samples[@]}" plans/*.json edited.json)
}

test_the_schemas_are_well_formed() {
  needs_jsonschema
  check well_formed
}

test_every_sample_is_valid() {
  needs_jsonschema
  find_samples
  check valid "${samples[@]}"
}

test_fresh_plans_and_generated_instances_are_valid() {
  needs_jsonschema
  write_plans
  local kind
  for kind in letters class impurities shapes shop; do
    expect 0 "$hyperpack" generate "$kind" --parts 20 --output "$kind.json"
  done
  check valid plans/*.json ./*.json
}

test_bad_instances_are_refused_by_the_schema_and_the_program() {
  needs_jsonschema
  local size='"width": 2, "height": 1' loop='[[0, 0], [2, 0], [0, 1]]'
  local sheets='"sheets": [{"id": "s", "width": 9, "height": 9, "quantity": 1}]' parts="\"parts\": [{\"id\": \"p\", $size}]"
  local place message keys count=0
  # A row has the place of the keys, a part of the program's message, and the keys.
  while IFS='|' read -r place message keys; do
    count=$((count + 1))
    echo "$message" >"bad-$count.message"
    case $place in
      job) echo "{$sheets, $parts, $keys}" ;;
      part) echo "{$sheets, \"parts\": [{\"id\": \"p\", $keys}]}" ;;
      sheet) echo "{$parts, \"sheets\": [{\"id\": \"s\", $keys}]}" ;;
    esac >"bad-$count.json"
  done <<END
job|unknown key|"kerff": 3
job|needs a newer hyperpack|"format": 4
job|expected a number|"kerf": "3"
job|must not be negative|"trim": {"left": -1}
job|unknown key|"trim": {"front": 1}
job|at least 1|"stages": 0
job|horizontal or vertical|"first_cut": "diagonal"
job|a list of degrees|"rotate": "all"
job|is empty|"rotate": []
job|more than a full turn|"rotate": [0, 361]
job|not both|"strip": {"width": 9}
job|not both|"fill": true, "kits": true
job|do not go with kits|"kits": true, "fixed": [{"sheet": "s"}]
job|density|"cutting": {"density": 7850}
job|"rotation" is missing|"fixed": [{"sheet": "s", "placements": [{"part": "p", "x": 0, "y": 0}]}]
part|just one of|"quantity": 1
part|just one of|$size, "rows": ["#"]
part|just one of|"rows": ["#"], "outline": $loop
part|"height" is missing|"width": 2
part|must be positive|"width": 0, "height": 1
part|past the limit|"width": 1000000001, "height": 1
part|may hold only|"rows": ["#x"]
part|no cell|"rows": [".."]
part|a corner is|"outline": [[0, 0], [2, 0], [0, 1, 0, 0]]
part|bulge past the limit|"outline": [[0, 0, 10001], [2, 0]]
part|need an "outline"|$size, "holes": [$loop]
part|pens: there are none|"outline": $loop, "artwork": {"pens": []}
part|at least 1|$size, "quantity": 0
part|at least 1|$size, "quantity": 0, "extra": 0
part|not a whole number|$size, "quantity": 1.5
part|a number or "any"|$size, "extra": "all"
part|expected a string|$size, "tags": {"Rush": true}
part|the kind is empty|$size, "banding": {"top": ""}
part|at most 250 bytes|$size, "material": "$(printf '%0251d' 0)"
sheet|just one of|$size, "outline": $loop
sheet|must not be negative|$size, "cost": -1
sheet|"y" is missing|$size, "defects": [{"x": 0, $size}]
END
  check refused bad-*.json
}

test_unusual_instances_are_accepted_by_the_schema_and_the_program() {
  needs_jsonschema
  cat >odd.json <<'END'
{"first_cut": "Vertical", "rotate": [-90, 360, 0], "trim": {}, "strip": {"width": 9}, "sheets": [], "fixed": [],
 "parts": [{"id": "a", "rows": ["", "##.", "##"], "quantity": 2.0, "tags": {"Order": 101}, "banding": {}},
           {"id": "b", "outline": [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]], "holes": [], "quantity": 0, "extra": "any"}]}
END
  echo '{"unit": "mm", "kerf": 2}' >rules.json
  expect 0 "$hyperpack" solve odd.json --check
  expect 0 "$hyperpack" solve rules.json "$root/jobs/drawings/lid.svg" --sheet 900x900 --check
  check valid odd.json rules.json
}

test_the_schemas_and_the_program_know_the_same_keys() {
  needs_jsonschema
  write_examples
  check same_keys "${examples[@]}"
}

test_the_schemas_and_the_program_require_the_same_keys() {
  needs_jsonschema
  write_examples
  check same_required "${examples[@]}"
}

test_the_schemas_and_the_program_want_the_same_types() {
  needs_jsonschema
  write_examples
  check same_types "${examples[@]}"
}

test_the_schemas_and_the_program_want_the_same_ranges() {
  needs_jsonschema
  write_examples
  check same_ranges "${examples[@]}"
}
