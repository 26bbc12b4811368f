# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# The stock that a plan of true shapes leaves, out and back in.

solve() { expect "$1" "$hyperpack" solve "${@:2}" --max-evaluations 200; }

# drawing FILE SHAPES: an SVG in millimetres.
drawing() {
  echo "<svg xmlns='http://www.w3.org/2000/svg' width='2000mm' height='2000mm' viewBox='0 0 2000 2000'>$2</svg>" >"$1"
}
washer() { drawing washer.svg "<g fill='none' stroke='black'><circle cx='40' cy='40' r='30'/><circle cx='40' cy='40' r='15'/></g>"; }

# job PARTS: on the one plate.
job() { echo "{\"unit\": \"mm\", \"kerf\": 5, \"trim\": 10, \"rotate\": \"any\", \"sheets\": [$plate], \"parts\": [$1]}"; }
plate='{"id": "plate", "width": 1000, "height": 600, "quantity": 1, "cost": 50, "defects": [{"x": 700, "y": 300, "width": 40, "height": 40}]}'
wedges='{"id": "wedge", "quantity": 7, "outline": [[0, 0], [220, 0, 0.2], [40, 170]]}'
darts='{"id": "dart", "quantity": 7, "outline": [[0, 0], [70, 30], [140, 0], [70, 120]]}'

test_two_days_share_a_sheet() {
  job "$wedges" >monday.json
  job "$darts" >tuesday.json
  solve 0 monday.json --output 1.json --output left.stock.json --output left.stock.csv --output left.remnants.dxf --output 1.dxf
  for stock in --stock=left.stock.json --stock=left.stock.csv --sheet=left.remnants.dxf:1:0 --sheet=1.dxf:1:0; do
    solve 0 tuesday.json "$stock" --output 2.json
    placements=$(grep -ohE '\{"part": [^}]*"x"[^}]*\}' 1.json 2.json | paste -sd,)
    cat >both.json <<END
{"instance": $(job "$wedges, $darts"), "algorithm": "none", "seed": 1, "objective": {"kind": "sheets", "value": 1, "lower_bound": 1},
 "sheets": [{"sheet": "plate", "placements": [$placements]}], "unplaced": []}
END
    expect 0 "$hyperpack" verify both.json
  done
}

test_a_plan_as_stock_is_its_sheet_less_its_parts() {
  washer
  solve 0 washer.svg:20 --sheet "$root/tests/samples/shop/yesterday.dxf:1" --output plan.csv
  contains out 'this is a plan, so the stock is its sheet less the parts'
  # Two panels reach to x = 1390 and y = 395.
  [[ $(awk -F, 'NR > 1 && ($5 >= 1390 || $6 >= 375)' plan.csv | wc -l) == 20 ]]
}

test_drawn_sheets_stay_in_the_stock() {
  washer
  drawing large.svg "<path d='M0 0H1800V600H1100V1500H0Z'/>"
  drawing small.svg "<path d='M0 0H1300V1250H500V700L0 500Z'/>"
  solve 0 washer.svg:2 --sheet large.svg:1:0 --sheet small.svg:1:0 --output left.stock.csv
  [[ $(tail -n +2 left.stock.csv | cut -d, -f1,4,9 | paste -sd' ') =~ ^(large|small),1,yes\ remnant\ 1,1,yes$ ]]
  solve 0 washer.svg:2 --stock left.stock.csv --output again.stock.csv
  [[ $(wc -l <again.stock.csv) == 3 ]]
}

test_untouched_sheets_keep_their_defects() {
  washer
  printf '%s\n' 'Name,Length (mm),Width (mm),Quantity,Price' 'plate,300,150,10,118' >stock.csv
  printf '%s\n' 'BIN,X,Y,WIDTH,HEIGHT' '0,30,0,12,6' >defects.csv
  solve 0 washer.svg:2 --stock stock.csv --defects defects.csv --output left.stock.csv
  contains left.stock.csv 'plate,300,150,9,118,,,,yes,,"30,0,12x6"'
  solve 0 washer.svg:20 --stock left.stock.csv --output plan.json
  contains plan.json '"defects": [{"x": 30, "y": 0, "width": 12, "height": 6}]'
}

test_bars_and_offcuts_come_back_from_json() {
  printf '%s\n' 'Name,Length (mm),Quantity' 'leg,700,2' >legs.csv
  solve 0 legs.csv --bar 4800:1:9 --kerf 3 --output bars.stock.json
  solve 0 legs.csv --stock bars.stock.json --kerf 3 --output plan.csv
  contains plan.csv offcut

  printf '%s\n' 'Name,Length (mm),Width (mm),Material,Thickness (mm)' 'side,600,500,Oak,18' >oak.csv
  printf '%s\n' 'Name,Length (in),Width (in),Material,Thickness (mm)' 'shelf,20,10,Oak,18' >inches.csv
  solve 0 oak.csv --sheet 2000x500:1 --output oak.stock.json
  solve 0 inches.csv --stock oak.stock.json --output plan.csv
  contains plan.csv 'offcut 1400x500'
}

test_faults_name_their_file() {
  washer
  echo '{"sheets": [{"id": "a", "width": 90, "height": -1}]}' >bad.json
  solve 2 washer.svg --stock bad.json
  expect_one_message
  contains err 'bad.json: sheets[0]'
  printf '// the rack\n{"sheets": []}\n' >bad.json
  solve 2 washer.svg --stock bad.json
  contains err 'bad.json: line 1, column 1: syntax error'
  solve 2 washer.svg --sheet 100x100 --output '{sheet}.remnants.dxf'
  contains err 'one file'
}
