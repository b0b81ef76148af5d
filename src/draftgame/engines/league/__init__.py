"""Advice in a league: estimates from sampled drafts, with no claim to proof."""
