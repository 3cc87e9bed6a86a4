from eetportfolio import datasets

from ..oracles import HOSTILE
from .lab import run_all, show_cell


def test_the_visitor_can_bring_a_sheet(lab, tmp_path):
    page = lab.open()
    run_all(page)
    show_cell(page, "explorer(")
    page.locator(".widget-hslider", has_text="Most technologies").locator(".noUi-handle").first.press("ArrowLeft")
    page.get_by_text("raise max_technologies to 4").wait_for()
    page.locator(".widget-hslider", has_text="Most technologies").locator(".noUi-handle").first.press("ArrowRight")
    datasets.load_case().technologies.set_axis(HOSTILE).drop(columns="name").rename_axis("technology").to_csv(
        tmp_path / "mine.csv"
    )
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a technology sheet").click()
    chooser.value.set_files(tmp_path / "mine.csv")
    page.get_by_text("Loaded 9 technologies").wait_for()
    page.get_by_role("button", name="Download results").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="results.xlsx").click()
    assert datasets.load_case(technologies=download.value.path()).technologies.index.tolist() == HOSTILE
    panel = page.locator(".eet-panel")
    assert all(name in panel.inner_text() for name in HOSTILE) and panel.locator("b, mjx-container").count() == 0
