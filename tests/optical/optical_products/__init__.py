"""Whole optical products in their real formats, with simulated pixels and known slicks.

Nothing here is shared with OilSlick or its own simulator, and no score is fitted on these.
"""
