"""Prints the man page, made from the help text of the command given as the argument."""

import re
import subprocess
import sys


def ask(*words: str) -> str:
    return subprocess.check_output([sys.argv[1], *words], text=True)


def roff(text: str) -> str:
    escaped = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return "\n".join(r"\&" + line.strip() for line in escaped.strip().splitlines())


def entries(block: str) -> list[list[str]]:
    return [
        re.split(r"  +|(?<=[A-Z\d]) (?=[a-z]{2})", line.strip(), maxsplit=1)
        for line in block.splitlines()[1:]
    ]


def tagged(block: str) -> str:
    return "\n".join(f".TP\n.B {roff(tag)}\n{roff(text)}" for tag, text in entries(block))


def main() -> None:
    usage, description, *groups, statuses, _ = ask("--help").split("\n\n")
    print(f'.TH STABLESAT 1 "" "{ask("--version").strip()}"')
    print(".SH NAME\nstablesat \\- exact stable states of multi-valued logical models")
    print(
        f".SH SYNOPSIS\n{roff(usage.removeprefix('Usage: '))}\n.SH "
        f"DESCRIPTION\n{roff(description)}\n.SH COMMANDS"
    )
    for name, _ in (entry for group in groups for entry in entries(group)):
        usage, *details, options, example = ask(name, "--help").split("\n\n")
        print(f".SS {roff(usage.removeprefix('Usage: stablesat '))}")
        print("\n.PP\n".join(map(roff, details)))
        print(tagged(options))
        print(f".PP\nExample:\n.B {roff(example.removeprefix('Example:'))}")
    print(f".SH EXIT STATUS\n{tagged(statuses)}")


if __name__ == "__main__":
    main()
