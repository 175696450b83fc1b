"""Section 5 and Appendices G to J: unknown variance, linear, unimodal and cascading bandits."""
