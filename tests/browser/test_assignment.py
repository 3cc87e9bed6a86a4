"""An assignment is answered and saved in JupyterLab, and then graded."""

import shutil

import pytest

from eetportfolio import classroom

from ..classroom.sitting import new_class, paper, solved
from .lab import CELLS, run_all, show_cell


@pytest.mark.slow
def test_a_paper_that_is_answered_and_saved_in_the_browser_is_marked(lab, tmp_path):
    folder = new_class(tmp_path, ["007", "008"])
    shutil.copy(folder / "students/007/assignment_2.ipynb", lab.folder / "mine.ipynb")
    right = solved(paper(folder, "007", 2))
    typed = {
        "Q2.1": f"({right[0][0]:.4g}, {right[0][1]:.4g})",
        "Q2.2": "'about ten'",
        "Q2.4": "minimax.minimax_portfolio(gains).weights",
        "Q2.5": "minimax.minimax_portfolio(gains).worst",
        "Q2.6": "gains.mean().max()",
    }
    page = lab.open("mine.ipynb")
    for label, answer in typed.items():
        editor = show_cell(page, f'record("{label}"').locator(".cm-content")
        editor.click()
        page.keyboard.press("Control+Home")
        page.keyboard.press("Shift+End")
        page.keyboard.insert_text(f"from eetportfolio import minimax\nanswer = {answer}")
    page.evaluate(f"{CELLS}.at(-1).model.sharedModel.setSource('Spread the risk.')")
    run_all(page)
    show_cell(page, 'record("Q2.2"').get_by_text("NOT recorded. It needs one number").wait_for()
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")

    results = classroom.grade(folder, lab.folder / "mine.ipynb")
    assert results.marks.loc["007", "Q2.1":"Q2.7"].tolist() == [1, 0, 0, 1, 1, 0, 0]
    feedback = (results.folder / "feedback/007.html").read_text(encoding="utf-8")
    assert "That has no floor" in feedback and "Spread the risk." in feedback
