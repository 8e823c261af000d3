"""Checks that no Python modules import each other. Usage: check_imports.py [ROOT].

An import counts wherever it stands, also in a function or under TYPE_CHECKING.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from cycles import cycles


def imports(path: Path) -> Iterator[tuple[Path, int]]:
    """The modules beside this one that it imports, each with the line."""
    folder = path.parent
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module or folder.name}.{alias.name}" for alias in node.names]
        else:
            continue
        for name in names:
            first, _, rest = name.partition(".")
            is_own_package = first == folder.name and (folder / "__init__.py").exists()
            module = folder / f"{rest.partition('.')[0] if is_own_package else first}.py"
            if module.exists():
                yield module, node.lineno
            elif is_own_package and not module.with_suffix(".pyi").exists():
                yield folder / "__init__.py", node.lineno


def faults(root: Path) -> Iterator[str]:
    return cycles(
        {
            str(path.relative_to(root)): {
                str(module.relative_to(root)): f"line {line}" for module, line in imports(path)
            }
            for folder in ("convert", "cnf", "analyze", "scripts")
            for path in sorted((root / folder).rglob("*.py"))
        }
    )


if __name__ == "__main__":
    checkout = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent
    sys.exit("\n".join(faults(checkout.resolve())) or None)
