# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# Drawings and workbooks as programs write them, and the advice that doubtful ones get.

samples=$root/tests/samples

read_drawing() { expect "${status:-0}" "$hyperpack" solve "$@" --sheet 1500x1000mm --max-evaluations 1 --output plan.json; }

# reads FILE TEXT [OPTION...]: the summary has the text, and there is no warning.
reads() {
  read_drawing "$samples/drawings/$1" "${@:3}"
  contains out "$2"
  ! grep -q '^warning' err || fail "$1 has a warning"
}

warns() {
  read_drawing "$samples/drawings/$1"
  grep -q "^warning: .*$2" err || fail "$1 has no warning of: $2"
}

# follows FILE OPTION TEXT [VALUE]: a message names the option. With the value that it gives, or else this one, the summary has the
# text and the advice is gone.
follows() {
  local advice
  "$hyperpack" solve "$1" --sheet 1500x1000mm --max-evaluations 1 >out 2>err || true
  contains err "$2"
  advice=${4:-$(sed -nE "s/.*$2 ('[^']*'|[^ ,;]+).*/\1/p" err | head -n 1 | tr -d "'")}
  expect 0 "$hyperpack" solve "$1" --sheet 1500x1000mm --max-evaluations 1 "$2" "$advice"
  contains out "$3"
  ! grep -qF -- "$2" err || fail "$1 still names $2"
}

test_what_is_not_seen_is_not_cut() {
  local file
  for file in clear-hole.svg white-path-page.svg style-comment.svg important.svg media.svg lang.svg; do
    reads "$file" "1 part, 0 holes, area 4000.00"
  done
  reads clear-page.svg "2 parts, 0 holes"
  reads no-plot.dxf "1 part, 0 holes"
  reads css-radius.svg "1 part, 1 hole"
  reads dash-zero.svg "1 part, 1 hole"
}

test_marks_are_told_from_cuts() {
  reads engraving.svg "1 part, 0 holes"
  contains out "3 marks"
  reads pan.dxf "1 part, 0 holes"
  reads notch.dxf '1 mark, on layer "NOTCHES"'
  reads data-name.svg "1 part, 0 holes" --mark 'Score Lines' --drawing-rule not-marking-layers
  reads hsl.svg "1 part, 0 holes" --mark red
  reads hsl.svg "1 part, 0 holes" --cut black
  reads mif.dxf "1 part, 0 holes" --mark 刻
  reads engraving.svg "rule filled-art"
}

test_loops_are_closed_as_they_are_meant() {
  reads overshoot.dxf "1 part, 2 holes"
  reads shared-edge.dxf "2 parts, 2 holes"
  reads librecad-closed.dxf "1 part, 0 holes, area 1500.00"
  reads knot-noise.dxf "1 part, 0 holes"
  reads letter.svg "3 parts"
  reads letter.svg "2 parts" --drawing-rule groups
  expect_valid plan.json
}

test_pixels_follow_the_program() {
  reads ai72.svg "area 5161.28"
  reads ink048.svg "area 4999.9"
  reads mm-lengths.svg "area 5000.00" --dpi 72
}

test_what_cannot_be_read_is_named() {
  warns entity.svg "entities are not expanded"
  warns nested-clip.svg "clipping is not applied"
  warns xclip.dxf "clipping is not applied"
  warns tilted-lines.dxf "not drawn flat"
  warns ribbon.svg "only 0.2 wide"
}

test_each_rule_has_an_option_for_the_other_reading() {
  local entry file rule before
  for entry in clear-hole.svg:clear-paint white-path-page.svg:page no-plot.dxf:no-plot ai72.svg:program-dpi engraving.svg:filled-art \
    pan.dxf:marking-layers notch.dxf:notches shared-edge.dxf:shared-edges garment-sizes.dxf:garments garment-sizes.dxf:pairs; do
    file=$samples/drawings/${entry%:*} rule=${entry#*:}
    read_drawing "$file"
    contains out "--drawing-rule not-$rule gives"
    before=$(grep '^read' out | grep -v ': rule ')
    read_drawing "$file" --drawing-rule "not-$rule"
    [[ $(grep '^read' out | grep -v ': rule ') != "$before" ]] || fail "not-$rule changes nothing"
  done
  status=2 read_drawing "$file" --drawing-rule none
  expect_one_message
}

# dxf FILE ENTITY...: in mm, from groups between bars.
# shellcheck disable=SC2016 # the dollar is DXF's own
dxf() { printf '%s|' '0|SECTION|2|HEADER|9|$INSUNITS|70|4|0|ENDSEC|0|SECTION|2|ENTITIES' "${@:2}" '0|ENDSEC|0|EOF' | tr '|' '\n' >"$1"; }
disc() { echo "0|CIRCLE|8|$1|10|$2|20|0|40|$3"; }

test_advice_gives_the_right_reading() {
  follows "$samples/drawings/counterbore.dxf" --drawing-rule "1 part, 4 holes, area 19863.15"
  follows "$samples/drawings/ribbon.svg" --drawing-rule "1 part, 2 holes, area 6931.3"
  follows "$samples/drawings/grid.dxf" --drawing-rule "4 parts of 1 kind"
  follows "$samples/drawings/frame.dxf" --ignore "3 parts, 1 hole"
  follows "$samples/drawings/wrong-unit.dxf" --dxf-unit "in mm; 1 part, 1 hole"
  follows "$samples/drawings/mm-lengths.svg" --dpi "area 5000.00" 90

  dxf open.dxf "$(disc 0 500 9)" '0|LWPOLYLINE|10|0|20|0|10|90|20|0|10|90|20|90|10|0|20|1'
  follows open.dxf --join "2 parts" 1.5
  dxf pocket.dxf "$(disc Cut 0 90)" "$(disc Cut 40 5)" "$(disc Pocket 0 20)"
  follows pocket.dxf --mark "1 part, 1 hole"
  dxf crossing.dxf "$(disc Cut 0 90)" "$(disc 'Half depth' 88 5)"
  follows crossing.dxf --ignore "1 part, 0 holes"
  dxf border.dxf "$(disc Border 0 400)" "$(disc Cut 0 90)" "$(disc Cut 40 5)"
  follows border.dxf --ignore "1 part, 1 hole"
  dxf dimensions.dxf "$(disc Cut 0 90)" '0|LINE|8|DIMS|10|0|20|0|11|50|21|0'
  follows dimensions.dxf --ignore "1 ignored object"
  dxf overhang.dxf "$(disc Cut 0 90)" '0|LINE|8|Etch|10|0|20|0|11|93|21|0'
  follows overhang.dxf --kerf "kerf 3 mm" 3
  sed '/INSUNITS/{n;n;s/4/0/}' overhang.dxf >plain.dxf
  read_drawing plain.dxf
  contains err "--unit gives another"
  status=3 read_drawing plain.dxf --unit in
  contains err "in inches, its outline is 180 × 180 in"
}

test_six_programs_give_the_same_plate() {
  local file
  for file in "$samples"/drawings/programs/*; do
    reads "programs/${file##*/}" "1 part, 1 hole, area 492"
  done
}

test_a_garment_has_sizes_folds_and_pairs() {
  reads garment-sizes.dxf "6 parts, 0 holes"
  contains plan.json '"id": "LEG M left"'
  reads garment-sizes.dxf "10 parts of 4 kinds" --sizes s:2,L:3
  reads garment-fold.dxf "in inches; 5 parts of 2 kinds, 0 holes, area 618.0000"
  contains out "unfolded: FRONT M"
  status=2 read_drawing "$samples/drawings/garment-sizes.dxf" --sizes XL
  contains err 'no size "XL"; there are S, M, L'
}

test_a_marker_lies_along_the_grain_and_is_plotted_at_true_size() {
  expect 0 "$hyperpack" solve "$samples/drawings/garment-fold.dxf" --strip 22 --max-evaluations 2000 --output plan.json --output marker.plt
  ! grep -qE '"rotation": (90|270)' plan.json || fail "a piece lies across the grain"
  # The front is 26 inches long and 22 wide, and a step is 1/1016 inch.
  [[ $(grep -oE 'PD[0-9-]+,[0-9-]+' marker.plt | cut -d, -f2 | sort -n | sed -n '1p;$p' | xargs) == "0 22352" ]]
  (($(grep -oE 'PD[0-9]+' marker.plt | cut -c3- | sort -n | tail -n 1) == $(statistic value plan.json | awk '{ printf "%.0f", $1 * 1016 }')))
  contains marker.plt "LBFRONT M"

  "$hyperpack" render plan.json --output marker.pdf 2>err || { contains err "without libharu" && skip "this build writes no PDF"; }
  tr -d '\0' <marker.pdf | tr '\n' ' ' | grep -qaE 'MediaBox \[ *0 0 [0-9.]+ 1584 '
}

test_workbooks_give_what_they_show() {
  local file
  status=2 read_drawing "$samples/workbooks/str-formula.xlsx"
  contains err "formula"
  read_drawing "$samples/workbooks/merged-stale.xlsx"
  contains out "8 parts"
  read_drawing "$samples/workbooks/scaled-format.xlsx"
  contains plan.json '"width": 1200, "height": 300'
  read_drawing "$samples/workbooks/escape.xlsx"
  contains plan.json '"id": "Side A"'
  for file in dot-target other-main; do
    read_drawing "$samples/workbooks/$file.xlsx"
    contains plan.json '"width": 600, "height": 300'
  done
}
