"""Many trials at once, as arrays with one row a trial.

The engine runs SH, SHVar, SH that keeps its samples, PE-KHN, and both FC2FBs over PE-KHN. It is a second
implementation of them, and the tests admit it as they would anyone's: through the conformance oracle.

- Rewards come from a `Source`, which gives totals. The algorithms cannot tell a tape from a distribution.
- A trial's columns are its arms in the order in which the learner sees them, so shuffling the arms is
  choosing that order, and a tie goes to the leftmost column.
- Budgets, stage limits and sample sizes come from the reference's own schedule functions.
- Counts are 64-bit, and exact as floats too. `dispatch` leaves to the reference any run that might not fit.
"""
