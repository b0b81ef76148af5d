"""The paper's fair 2-assignment problem, in which the lineups are chosen too."""
