"""Prints figures as Markdown tables, and remembers the targets that they miss."""
from measure import peak_megabytes

missed: list[str] = []
losses: list[str] = []  # the jobs that have become slower


def heading(title: str, columns: str) -> None:
    print(f"\n### {title}\n\n| {columns} |\n|{'---|' * (columns.count('|') + 1)}", flush=True)


def against(name: str, value: float, unit: str, least: float = 0, most: float = float("inf")) -> str:
    """A figure with its target, if it has one."""
    text = f"{value:.0f}{unit}" if value >= 20 else f"{value:.{1 if value >= 2 else 2}f}{unit}"
    if not least <= value <= most:
        missed.append(name)
        text += ", **missed**"
    target = f"at least {least:g}" if least else f"at most {most:g}" if most < float("inf") else ""
    return f"{text} ({target})" if target else text


def show(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def versus(name: str, seconds: float, peer: float, least: float = 0, memory: str = "") -> None:
    print(f"| {name} | {show(seconds)} | {against(name, peer / seconds, 'x', least)} | {memory} |", flush=True)


def memory_of(name: str, command: str, most: float = float("inf")) -> str:
    return against(name + ", memory", peak_megabytes(command), " MB", most=most)
