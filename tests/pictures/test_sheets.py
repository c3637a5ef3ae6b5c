import re
from xml.etree import ElementTree

import catalogue


def test_a_whole_size_makes_a_sheet(cli):
    sheet = ElementTree.fromstring(cli("draw", 6, "--format", "svg").out)
    assert len(sheet.findall("{*}circle")) == 7 * 6
    assert {f"6.{k}" for k in range(1, 8)} < {text.text for text in sheet.findall("{*}text")}


def papers(pdf):
    boxes = re.findall(rb"/MediaBox \[ ?0 0 (\S+) ([\d.]+)", pdf)
    return [(round(float(width)), round(float(height))) for width, height in boxes]


def test_a_pdf_is_cropped_to_fit_an_article_or_has_pages_of_a4():
    ((width, height),) = papers(catalogue.draw("64.1", format="pdf", plonka=True).data)
    assert height < width == 345 + 2 * 6
    assert papers(catalogue.draw(["14.11"] * 10, format="pdf").data) == [(595, 842)]
    assert papers(catalogue.draw(["14.11"] * 20, format="pdf").data) == [(595, 842)] * 2
