"""Monte Carlo: many runs of an algorithm, with the same numbers however they are spread over workers."""
