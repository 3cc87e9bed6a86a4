"""The explorer in JupyterLab, as a visitor meets it."""

import os
import zipfile

import pytest
from playwright.sync_api import expect

from eetportfolio import datasets

from ..oracles import HOSTILE
from .lab import run_all

pytestmark = pytest.mark.slow


def opened(lab, **screen):
    page = lab.open(**screen)
    run_all(page)
    page.locator("svg.eet-scene").wait_for()
    return page


def upload(page, file):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a technology sheet").click()
    chooser.value.set_files(file)


def test_controls_and_picture_fit_a_laptop_and_follow_the_theme(lab):
    page = opened(lab, width=1366, height=768)
    panel, picture = page.locator(".eet-panel"), page.locator("svg.eet-scene")
    panel.evaluate("panel => panel.scrollIntoView()")
    for part in (page.get_by_role("button", name="India 2024"), picture):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert picture.bounding_box()["y"] + picture.bounding_box()["height"] - panel.bounding_box()["y"] < 480
    expect(page.get_by_text("Most technologies")).to_be_hidden()

    page.get_by_role("button", name="Pin this portfolio").click()
    page.locator(".widget-hslider", has_text="Weight on return").locator(".noUi-handle").press("Home")
    expect(picture).to_contain_text("Fund Brushless fan 50%, Inverter air conditioner 50%", timeout=30_000)
    expect(picture).to_contain_text("Pinned")
    outside = """svg => [...svg.querySelectorAll('text')].map(text => text.getBBox())
        .filter(box => box.x < 0 || box.x + box.width > svg.viewBox.baseVal.width).length"""
    assert picture.evaluate(outside) == 0

    expect(picture.locator("text").first).to_have_css("fill", "rgba(0, 0, 0, 0.87)")
    page.evaluate("jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})")
    expect(picture.locator("text").first).to_have_css("fill", "rgb(255, 255, 255)", timeout=30_000)
    page.evaluate("jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Light'})")


def test_the_visitor_can_bring_a_sheet(lab, tmp_path):
    page = opened(lab)
    page.get_by_role("button", name="2011, as in the paper").click()
    expect(page.locator("svg.eet-scene")).to_contain_text("Tube light", timeout=30_000)
    page.get_by_role("button", name="More settings").click()
    fewest = page.locator(".widget-hslider", has_text="Most technologies").locator(".noUi-handle").first
    fewest.press("ArrowLeft")
    page.get_by_text("raise max_technologies to 4").wait_for()
    fewest.press("ArrowRight")

    sheet = datasets.load_case().technologies
    sheet.head(8).assign(name=["छत का पंखा", *sheet.name[1:8]]).to_excel(tmp_path / "large.xlsx")
    with zipfile.ZipFile(tmp_path / "large.xlsx", "a") as workbook:
        workbook.writestr("xl/media/photograph.bin", os.urandom(11_000_000))
    upload(page, tmp_path / "large.xlsx")
    page.get_by_text("Loaded 8 technologies").wait_for()
    expect(page.locator("svg.eet-scene")).to_contain_text("छत का पंखा")

    sheet.set_axis(HOSTILE).drop(columns="name").rename_axis("technology").to_csv(tmp_path / "mine.csv")
    upload(page, tmp_path / "mine.csv")
    page.get_by_text("Loaded 9 technologies").wait_for()
    page.get_by_role("button", name="Download results").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="results.xlsx").click()
    assert datasets.load_case(technologies=download.value.path()).technologies.index.tolist() == HOSTILE
    panel = page.locator(".eet-panel")
    assert all(name in panel.inner_text() for name in HOSTILE) and panel.locator("b, mjx-container").count() == 0
