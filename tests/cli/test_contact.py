import json
import subprocess
import sys


def contact(*arguments):
    command = [sys.executable, "-X", "utf8", "-m", "bim_pilehead", "contact", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def test_json_stands_alone(samples):
    run = contact(samples / "contact.toml", "--json", "--harmonics", 2)
    document = json.loads(run.stdout)
    assert run.returncode == 0
    assert document["rotation_rad"] == document["two_mode_rotation_rad"] > document["bonded_rotation_rad"]
    assert {node["angle_deg"] for node in document["nodes"]} == {0, 180}


def test_the_summary_states_its_assumptions_in_japanese(samples):
    run = contact(samples / "contact.toml", "--harmonics", 3, "--lang", "ja")
    assert "回転角" in run.stdout and "直径 720 mm" in run.stdout


def test_a_load_that_cannot_be_carried_is_an_error_with_file_and_place(samples, tmp_path):
    joint = tmp_path / "pull.toml"
    joint.write_text((samples / "contact.toml").read_text("utf-8").replace("= 343", "= -343"), "utf-8")
    run = contact(joint, "--json", "--harmonics", 2)
    assert (run.returncode, run.stdout) == (2, "")
    assert "pull.toml, load 98 kN: no contact state can carry this load" in run.stderr
