"""Parses EXPRESS files with steputils, and fails at the first syntax error."""

import sys
from pathlib import Path

from antlr4 import Token
from antlr4.error.ErrorListener import ErrorListener
from steputils.express import Parser


class Strict(ErrorListener):
    """ANTLR's own listener prints an error and goes on."""

    def syntaxError(self, recognizer, symbol, line, column, message, error):
        raise SyntaxError(f"{line}:{column + 1}: {message}")


def count_schemas(text):
    parser = Parser(text).parser
    for recognizer in (parser, parser.getTokenStream().tokenSource):
        recognizer.removeErrorListeners()
        recognizer.addErrorListener(Strict())
    schemas = parser.syntax().schema_decl()
    rest = parser.getCurrentToken()
    if rest.type != Token.EOF:
        raise SyntaxError(f"{rest.line}:{rest.column + 1}: text after the last schema")
    return len(schemas)


for path in sys.argv[1:]:
    try:
        print(f"{path}: {count_schemas(Path(path).read_text())} accepted")
    except SyntaxError as error:
        sys.exit(f"{path}:{error}")
