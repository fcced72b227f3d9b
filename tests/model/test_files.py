import errno

import pytest

from bim_pilehead import PileHeadError
from bim_pilehead.model.files import write_files


def test_a_full_disk_leaves_every_earlier_output_whole(tmp_path):
    first, second = tmp_path / "a", tmp_path / "b"
    write_files({first: "old a", second: b"old b"})

    def filling():
        yield b"half"
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(PileHeadError, match="No space left"):
        write_files({first: "new a", second: filling()})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old a", "b": "old b"}


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_an_input_is_never_replaced_under_another_name(tmp_path, link):
    model, output = tmp_path / "model.ifc", tmp_path / "out.ifc"
    model.write_text("model")
    getattr(output, link)(model)
    with pytest.raises(PileHeadError, match="is an input"):
        write_files({output: "new"}, [model])
    assert model.read_text() == "model"


def test_a_file_in_the_folders_place_is_a_clear_error(tmp_path):
    (tmp_path / "out").write_text("")
    with pytest.raises(PileHeadError, match="is a file"):
        write_files({tmp_path / "out" / "results.json": "{}"})
