"""Reads tab-separated pairs; prints 1, 0 or ? for each, then the seconds that they took without start-up."""

import sys
import time
from collections.abc import Callable


def mata() -> Callable[[str, str], bool]:
    from libmata import parser
    from libmata.nfa import nfa

    def read(text: str) -> nfa.Nfa:
        return parser.from_regex(text.replace("ε", "()").replace("∅", r"[^\x00-\xff]"))

    return lambda left, right: bool(nfa.equivalence_check(read(left), read(right)))


def automata_lib() -> Callable[[str, str], bool]:
    from automata.fa.nfa import NFA

    def read(text: str) -> NFA:
        return NFA.from_regex(text.replace("ε", "()").replace("∅", "(a&b)"), input_symbols=set("abc01"))

    return lambda left, right: bool(read(left) == read(right))


def main(peer: str, path: str) -> None:
    decide = {"mata": mata, "automata-lib": automata_lib}[peer]()
    with open(path, encoding="utf-8") as file:
        pairs = [line.rstrip("\n").split("\t") for line in file]
    verdicts: list[str] = []
    began = time.perf_counter()
    for left, right in pairs:
        try:
            verdicts.append("1" if decide(left, right) else "0")
        except Exception:
            verdicts.append("?")
    print("".join(verdicts), time.perf_counter() - began)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
