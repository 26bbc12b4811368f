# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

# shop STATUS ARGUMENTS...: solves a job of the sample shop.
shop() {
  [[ -e order ]] || cp -r "$root"/tests/samples/shop/* .
  expect "$1" "$hyperpack" solve "${@:2}" --max-evaluations 20 --output plan.json
}
expect_no_warning() { ! grep -q '^warning:' err || fail "a needless warning"; }
# part ID: its line in the plan's instance, without its artwork.
part() { grep -F "{\"id\": \"$1\"" plan.json | sed 's/"artwork".*//' >part; }

test_an_order_list_gives_its_drawings_with_their_orders_grain_and_dates() {
  shop 0 order/orders.csv --stock order/stock.csv --kerf 5 --trim 10
  contains out "orders, 566 parts"
  expect_valid plan.json
  part door
  contains part '"quantity": 8, "priority": 2, "rotate": [0, 180], "material": "304 brushed 1.5mm"'
  contains part '"tags": {"Order": "SO-105", "Customer": "E", "Due": "2027-01-02"}'
  part "bracket (2)"
  contains part '"quantity": 20, "priority": 7'
  contains part '"Order": "SO-104"'
}

test_no_output_replaces_a_drawing_of_the_list() {
  shop 2 order/orders.csv --stock order/stock.csv --output order/dxf/link.dxf
  contains err "would replace another file of this run"
}

test_grain_across_a_roll_is_warned_of_and_can_be_laid_along_it() {
  shop 0 trouser-leg.dxf:4 --strip 1500 --rotate 0,180
  contains err "across the strip; --grain-along-strip"
  shop 0 trouser-leg.dxf:4 --strip 1500 --rotate 0,180 --grain-along-strip
  expect_no_warning
  [[ $(grep -cE '"rotation": (90|270)' plan.json) == 4 ]] || fail "not every leg lies along the roll"

  shop 3 roll-grain.csv --strip 1500
  contains err "across the strip; --grain-along-strip"
  shop 0 roll-grain.csv --strip 1500 --grain-along-strip
  expect_no_warning
  grep -qE '^length +4800' out || fail "the drops do not lie two abreast"
}

test_rotate_names_a_part_that_it_frees_from_its_own_angles() {
  shop 0 grain.json --rotate any
  contains err 'warning: grain.json: --rotate replaces the angles of "grained"'
}

test_timber_is_cut_as_bars_where_the_stock_has_its_section() {
  shop 0 timber.csv --stock timber-stock.csv
  contains out "timber, 10 parts"
  contains out "4 of 4800 mm, Pine 45x45"
  expect_no_warning
}

test_a_checkpoint_without_tags_resumes_for_a_list_with_them() {
  local run=(solve list.csv --strip 100 --algorithm pargas --checkpoint saved --resume)
  printf 'Name,Length,Width,Qty\nside,60,30,5\nlid,45,20,4\n' >list.csv
  expect 0 "$hyperpack" "${run[@]}" --max-evaluations 100
  printf 'Name,Length,Width,Qty,Customer\nside,60,30,5,A\nlid,45,20,4,B\n' >list.csv
  expect 0 "$hyperpack" "${run[@]}" --max-evaluations 200 --density 7850kg/m3 --output plan.json
  contains plan.json '"Customer": "B"'
}
