"""Brings resources/translations/zh_CN.ts into line with the source: `python installers/translations.py`.

New sentences are added as unfinished, to be translated in Qt Linguist or an editor. Unused ones are dropped.
"""

import ast
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "resources" / "translations" / "zh_CN.ts"


def source_sentences() -> set[str]:
    """The first argument of every `tr(...)` and `Msg(...)`."""
    sentences = set()
    for path in (ROOT / "desktop_app").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(func=ast.Name(id="tr" | "Msg"), args=[ast.Constant(value=str(sentence)), *_]):
                    sentences.add(sentence)
    return sentences


def read_catalogue() -> dict[str, str]:
    messages = ElementTree.parse(CATALOGUE).iter("message")
    return {message.findtext("source") or "": message.findtext("translation") or "" for message in messages}


def write_catalogue(translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language="zh_CN", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "ClearingDesk"
    for sentence in sorted(source_sentences()):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = sentence
        translation = translations.get(sentence, "")
        ElementTree.SubElement(message, "translation", {} if translation else {"type": "unfinished"}).text = translation
    ElementTree.indent(root, " ")
    body = ElementTree.tostring(root, encoding="unicode")
    CATALOGUE.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', "utf-8", newline="\n")


if __name__ == "__main__":
    write_catalogue(read_catalogue())
