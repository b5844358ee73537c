"""Reads what a program printed as an answer, in a form that can be compared with another program's."""
import hashlib
import re
from collections import deque
from dataclasses import dataclass

from .tools import Failure


@dataclass(frozen=True)
class Printed:
    output: str
    errors: str


def first_line(printed: Printed) -> str:
    return printed.output.strip().partition('\n')[0]


def maude_result(printed: Printed) -> str:
    found = re.search(r'^result \w+: (.*)', printed.output, re.M)
    if not found:
        raise Failure(f'Maude gave no result:\n{printed.output}{printed.errors}')
    return found[1].capitalize()


def changed_functions(printed: Printed) -> str:
    return ' '.join(sorted(re.findall(r'^(f\d+): ', printed.errors, re.M)))


def normal_form(printed: Printed) -> str:
    """A digest of a term whose lambdas are all at its root, up to their names and with each `let` expanded."""
    binders, _, body = printed.output.strip().removeprefix('\\').partition(' -> ')
    names = {name: f'x{level}' for level, name in enumerate(binders.split())}
    if 'let ' in body:
        text = expanded(deque(re.findall(r'\w+|\S', body)), names)
    else:
        text = re.sub(r'\w+', lambda name: names.get(name[0], name[0]), body)
    return f'{len(names)} binders, {len(text):,} characters, {hashlib.sha256(text.encode()).hexdigest()[:16]}'


def expanded(tokens: deque[str], scope: dict[str, str]) -> str:
    """Takes one expression off the tokens."""
    if tokens[0] == 'let':
        _, name, _ = tokens.popleft(), tokens.popleft(), tokens.popleft()
        bound = expanded(tokens, scope)
        tokens.popleft()
        return expanded(tokens, scope | {name: bound})
    parts = []
    while tokens and tokens[0] not in (')', 'in'):
        if (token := tokens.popleft()) == '(':
            parts.append(expanded(tokens, scope))
            tokens.popleft()
        else:
            parts.append(scope.get(token, token))
    return ' '.join([parts[0], *(f'({argument})' if ' ' in argument else argument for argument in parts[1:])])
