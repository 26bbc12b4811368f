#pragma once

/// The constants of `nest` on sheets. A sheet's fill is its parts' share of its area.
namespace hyperpack::nest::sheet_tuning {

// A task.
constexpr int moves_in_a_task = 2500;  // after which no separation begins
constexpr int most_moves_in_a_task = 100000;
constexpr double task_milliseconds = 80;
constexpr int parts_in_a_task = 150;
constexpr int least_sheets_in_a_task = 4;  // unless they hold too many parts
constexpr int most_sheets_in_a_task = 12;
constexpr int most_loose_parts = 60;

// The search.
constexpr double filling_rate = 0.75;  // of tasks, while parts are left out
constexpr double exchange_rate = 0.3;  // of the others
constexpr int exchanges_drawn = 20;
constexpr double most_fill_after_exchange = 0.9;
constexpr double other_donor_rate = 0.1;  // of tasks whose donor is not the lightest sheet
// The offcut.
constexpr double least_shortening_rate = 0.1;  // of the tasks. It rises as trading gains nothing
constexpr double most_shortening_rate = 0.7;
constexpr double idle_trades_for_half = 20;  // tasks, after which half of that rise is reached
constexpr double shortening_from = 0.85;     // of the limit, with no more trading
constexpr double compressing_from = 0.94;
constexpr int tasks_while_young = 8;
constexpr double rival_rate = 0.5;  // at first, of tasks for any attempt and not the best
constexpr int most_companions = 2;
constexpr int most_parts_with_companions = 80;
constexpr int idle_tasks_with_companions = 3;
constexpr double least_progress = 5e-4;      // of the used length, or a task counts as idle
constexpr int least_idle_tasks = 8;          // for each worker, after which shortening may end
constexpr int squared_parts_for_a_task = 4;  // more
constexpr int most_parts_for_patience = 30;
constexpr double exploring_patience = 0.7;  // of those tasks; the others compress

}  // namespace hyperpack::nest::sheet_tuning
