"""Gives every column its role, once, with the reason.

The rules speak in the order of their rank, and the first to speak of a column decides it. An
option outranks a name, and a name outranks the look of the values. A column of which no rule
speaks keeps the impression that it makes alone.
"""

from mtcat.readers.guess import roles_by_name, roles_by_option, roles_by_values
from mtcat.readers.guess.columns import Columns, Rule
from mtcat.readers.guess.impressions import impression_of

RULES: list[Rule] = [
    roles_by_option.named_columns,
    roles_by_option.grouping_columns,
    roles_by_option.columns_set_aside,
    roles_by_option.selecting_columns,
    roles_by_option.unnamed_bins,
    roles_by_option.unnamed_rate_points,
    roles_by_option.chosen_column,
    roles_by_name.numbered_times,
    roles_by_name.further_groups,
    roles_by_name.events_that_are_no_counts,
    roles_by_name.starts_by_other_names,
    roles_by_name.ends_of_other_things,
    roles_by_name.bins,
    roles_by_name.times_beside_a_lone_start_or_end,
    roles_by_name.summaries_of_times,
    roles_by_values.yes_or_no,
    roles_by_values.numbers_of_each_growth,
    roles_by_values.curves,
    roles_by_values.possible_counts,
    roles_by_values.repeating_numbers,
    roles_by_values.conditions_under_other_names,
]


def decide_roles(columns: Columns) -> None:
    for column in columns:
        column.impression = impression_of(column, columns.table)
    for rule in RULES:
        for column, role in list(rule(columns)):
            column.decide(role)
    for column in columns:
        column.decide(column.impression)
