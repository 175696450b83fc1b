"""Experimental designs for linear bandits: which share λ of the pulls each arm should get.

With A(λ) = Σ λₓxxᵀ, least squares estimates yᵀθ with variance ‖y‖²_{A(λ)⁻¹} a pull. `minimax` makes the
largest such variance small and `width` the expected largest error. Each returns a lower bound on the optimum
with its design, and the gap is checked. `space` is what the algorithms call, and keeps the results.
"""
