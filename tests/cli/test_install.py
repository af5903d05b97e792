import shutil
import subprocess
import sys
import zipfile

from support import ROOT, need, read_csv, run, run_json


def test_the_demo_meets_each_kind_of_mistake(tmp_path):
    assert "gradebook.csv" in run("demo", "--out", tmp_path).stdout
    run("demo", "--out", tmp_path)
    students = run_json("grade", tmp_path)["students"]
    marks = [mark for result in students.values() for mark in result["parts"].values()]
    assert {mark["status"] for mark in marks} == {"correct", "follow-through", "incorrect", "unreadable", "blank"}
    assert {"diameter-as-radius", "range-for-amplitude", "y-taken-as-one", "power-of-ten"} <= {m["slip"] for m in marks}
    rows = read_csv(tmp_path / "gradebook.csv")
    assert (rows[0]["student"], rows[0]["percent"]) == ("0240101", "100")
    assert (rows[-1]["score"], rows[-1]["status"]) == ("", "not submitted")


def test_the_wheel_adds_one_name_and_runs_outside_the_checkout(tmp_path):
    need(shutil.which("git") and (ROOT / ".git").exists(), "a git checkout")
    listed = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard"], cwd=ROOT, text=True)
    for name in (name for name in listed.splitlines() if (ROOT / name).exists()):
        (tmp_path / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / "source" / name)
    build = "from setuptools import build_meta; build_meta.build_wheel('..')"
    subprocess.run([sys.executable, "-c", build], cwd=tmp_path / "source", check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name.split("/")[0] for name in wheel.namelist() if ".dist-info" not in name} == {"fractutor"}
        packed = {name.removeprefix("fractutor/") for name in wheel.namelist()}
        wheel.extractall(tmp_path / "site")
    unpacked = ("tests", "docs", "benchmarks", ".ci")
    assert {name for name in listed.splitlines() if "/" in name and not name.startswith(unpacked)} <= packed
    program = "import fractutor.cli as cli; assert 'site' in cli.__file__; cli.main(['demo'])"
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path / "site", check=True, capture_output=True)
    assert (tmp_path / "site/fractutor-demo/gradebook.csv").exists()
