"""What the libraries that read files say of a bad one, as messages.

A library speaks English only. Each text that people meet is a message here, with the library's own
words as its key. Any other text is shown in English, and left out of a translation.
"""

import re
from collections.abc import Callable, Iterable, Mapping

from pydantic_core import ErrorDetails

from kb.plugin import english, t

_Patterns = Mapping[str, Callable[..., str]]


def yaml_failure(text: str, began: int | None) -> str:
    """`began` is the line at which the faulty part starts, if the parser knows it."""
    known = (
        t("mapping values are not allowed in this context"),
        t("mapping keys are not allowed in this context"),
        t("block sequence entries are not allowed in this context"),
        t("found character that cannot start any token"),
        t("found a tab character that violates indentation"),
        t("found a tab character where an indentation space is expected"),
        t("found unexpected end of stream"),
        t("found unexpected document indicator"),
        t("found unknown escape character"),
        t("could not find expected ':'"),
        t("did not find expected key"),
        t("did not find expected node content"),
        t("did not find expected ',' or ']'"),
        t("did not find expected ',' or '}}'"),
        t("did not find expected '-' indicator"),
        t("did not find expected <document start>"),
        t("did not find expected alphabetic or numeric character"),
        t("did not find expected comment or line break"),
        t("did not find expected hexdecimal number"),
    )
    cure = t("check the indentation (plain spaces: no tabs or no-break ones), brackets and quotes")
    where = t(", in what starts at line {line}", line=began) if began else ""
    return _failure(t("is not valid YAML"), text, _among(text, known), cure, where)


def json_failure(text: str) -> str:
    known = (
        t("Expecting value"),
        t("Expecting property name enclosed in double quotes"),
        t("Expecting ',' delimiter"),
        t("Expecting ':' delimiter"),
        t("Illegal trailing comma before end of object"),
        t("Illegal trailing comma before end of array"),
        t("Unterminated string starting at"),
        t("Invalid control character at"),
        t("Invalid \\escape"),
        t("Invalid \\uXXXX escape"),
        t("Extra data"),
    )
    cure = t("check the commas, quotes and brackets there")
    return _failure(t("is not valid JSON"), text, _among(text, known), cure)


# Its keys are not a message: they match what libxml2 says.
_XML: _Patterns = {
    r"Opening and ending tag mismatch: (\S+) line (\d+) and (\S+)": lambda tag, line, end: t(
        "Opening and ending tag mismatch: {tag} line {line} and {end}", tag=tag, line=line, end=end
    ),
    r"Premature end of data in tag (\S+) line (\d+)": lambda tag, line: t(
        "Premature end of data in tag {tag} line {line}", tag=tag, line=line
    ),
    r"Couldn't find end of Start Tag (\S+) line (\d+)": lambda tag, line: t(
        "Couldn't find end of Start Tag {tag} line {line}", tag=tag, line=line
    ),
    r"Entity '(\S+)' not defined": lambda name: t("Entity '{name}' not defined", name=name),
    r"Attribute (\S+) redefined": lambda name: t("Attribute {name} redefined", name=name),
    r"Specification mandates value for attribute (\S+)": lambda name: t(
        "Specification mandates value for attribute {name}", name=name
    ),
}


def xml_failure(text: str) -> str:
    known = (
        t("Document is empty"),
        t("Start tag expected, '<' not found"),
        t("StartTag: invalid element name"),
        t("expected '>'"),
        t("Extra content at the end of the document"),
        t("xmlParseEntityRef: no name"),
        t("EntityRef: expecting ';'"),
        t("AttValue: \" or ' expected"),
        t("AttValue: ' expected"),
        t("attributes construct error"),
        t("Unescaped '<' not allowed in attributes values"),
        t("Invalid bytes in character encoding"),
        t("Comment not terminated"),
        t("XML declaration allowed only at the start of the document"),
    )
    where = ""
    if placed := re.search(r", line (\d+), column (\d+)$", text):
        text = text[: placed.start()]
        where = t(", line {line}, column {column}", line=placed[1], column=placed[2])
    reason = _among(text, known) or _matching(text, _XML)
    return _failure(t("is not valid XML"), text, reason, t("correct it"), where)


def csv_failure(text: str) -> str:
    patterns: _Patterns = {  # Its keys are not a message.
        r"unexpected end of data": lambda: t("unexpected end of data"),
        r"'(.)' expected after '\"'": lambda mark: t("'{mark}' expected after '\"'", mark=mark),
        r"field larger than field limit \((\d+)\)": lambda most: t(
            "field larger than field limit ({most})", most=most
        ),
    }
    cure = t("close or double the quotes in this row")
    return _failure(t("is not valid CSV"), text, _matching(text, patterns), cure)


def xls_failure(text: str) -> str:
    known = (t("Workbook is encrypted"), t("Can't find workbook in OLE2 compound document"))
    cure = t("remove any password, and save it again as .xlsx")
    return _failure(t("cannot be read"), text, _among(text, known), cure)


def graph_failure(text: str) -> str:
    patterns: _Patterns = {  # Its keys are not a message.
        r"Cannot open connection to ConnectionProfile\((.+)\)": lambda server: t(
            "Cannot open connection to ConnectionProfile({server})", server=server
        ),
    }
    known = (
        t("[Security.Unauthorized] The client is unauthorized due to authentication failure."),
    )
    reason = _among(text, known) or _matching(text, patterns)
    cure = t("check the address and NEO4J_PASSWORD")
    return _failure(t("cannot read the old graph"), text, reason, cure)


def model_failure(detail: ErrorDetails, cure: str) -> str:
    """What pydantic says of one value in a mapping file."""
    known = (
        t("Field required"),
        t("Extra inputs are not permitted"),
        t("Input should be a valid string"),
        t("Input should be a valid list"),
        t("Input should be a valid dictionary"),
        t("Input should be a valid integer"),
        t("Input should be a valid integer, unable to parse string as an integer"),
        t("Input should be greater than or equal to 0"),
    )
    patterns: _Patterns = {  # Its keys are not a message.
        r"Input should be a valid dictionary or instance of \w+": lambda: t(
            "Input should be a valid dictionary"
        ),
        r"Input should be ('.+') or ('.+')": lambda others, last: t(
            "Input should be {others} or {last}", others=others, last=last
        ),
    }
    text = detail["msg"]
    if reason := _among(text, known) or _matching(text, patterns):
        return t("{reason}; {cure}", reason=reason, cure=cure)
    return t("{reason}; {cure}", "the reason is in English", reason=text, cure=cure)


def _among(text: str, known: Iterable[str]) -> str | None:
    return next((message for message in known if english(message) == text), None)


def _matching(text: str, patterns: _Patterns) -> str | None:
    for pattern, said in patterns.items():
        if match := re.fullmatch(pattern, text):
            return said(*match.groups())
    return None


def _failure(what: str, text: str, reason: str | None, cure: str, where: str = "") -> str:
    """`reason` is the library's `text` as a message, if there is one."""
    values = {"what": what, "where": where, "cure": cure}
    if reason:
        return t("{what} ({reason}{where}); {cure}", reason=reason, **values)
    return t("{what} ({reason}{where}); {cure}", "the reason is in English", reason=text, **values)
