"""The cases, economies and published figures that come with the package, and the opening of your own."""

from ._shipped import ECONOMIES, folder, load_case, load_economy, load_paper, load_process_lca, shipped

__all__ = ["ECONOMIES", "folder", "load_case", "load_economy", "load_paper", "load_process_lca"]
