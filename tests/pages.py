"""Reading HTML back, and a case whose names would do harm if they were not kept as text."""

from html.parser import HTMLParser

from eetportfolio.case import Case

from .oracles import HOSTILE


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.texts.append(data)


def hostile(case):
    return Case(case.economy.replace(name="<i>=here</i>"), case.technologies.set_axis(HOSTILE).drop(columns="name"))
