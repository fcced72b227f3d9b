"""Writes the sample files: `python -m ifc_samples.make`."""

from pathlib import Path

from ifc_samples import design_example, socket_joint, warehouse


def files() -> dict[str, str]:
    """The text of every sample file, by name."""
    return design_example.files() | warehouse.files() | socket_joint.files()


def main() -> None:
    for name, text in files().items():
        (Path(__file__).parent / name).write_bytes(text.encode("utf-8"))
        print(name)


if __name__ == "__main__":
    main()
