import ast
import re

from installers.translations import ROOT, read_catalogue, source_sentences


def test_every_sentence_has_chinese_with_the_same_blanks():
    catalogue = read_catalogue()
    assert catalogue.keys() == source_sentences(), "run installers/translations.py"
    for english, chinese in catalogue.items():
        assert chinese, english
        assert set(re.findall(r"{\w+}", chinese)) == set(re.findall(r"{\w+}", english)), english


def test_every_sentence_is_a_literal_given_exactly_its_blanks():
    for path in (ROOT / "desktop_app").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "Msg") and path.name != "text.py":
                where, given = f"{path.name}:{node.lineno}", {keyword.arg for keyword in node.keywords}
                assert isinstance(node.args[0], ast.Constant), where
                assert None in given or given == set(re.findall(r"{(\w+)}", node.args[0].value)), where
