"""What the crack methods share and cite."""

K_UNIT = "N/mm^1.5"
ROUNDING = 1e-6
"""A size typed in other units may miss a limit by this share."""
PAPER = "Van Maarschalkerwaart, IABSE Reports 59, 1990"
SOLVER = "Computed by distributed dislocations, for a strip that is free to bend"
HANDBOOK = "Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
BAYES = "Paris's law with lognormal scatter, updated by Bayes's rule"
