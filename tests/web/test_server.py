import shutil
from urllib.parse import urlsplit

from serving import Visitor, server
from support import BEAM, PINNED_BEAM, Course, read_csv, refusal, run, run_json


def test_an_acknowledged_answer_survives_a_kill_and_is_in_a_live_backup(tmp_path):
    course, visitor = Course(tmp_path, PINNED_BEAM), Visitor()
    course.build()
    with server(course.out) as (address, process):
        link = read_csv(course.out / "links.csv")[0]["link"]
        visitor.get(link)
        visitor.submit(link, {f"{BEAM}.sigma_max": "15"})
        run("backup", course.out, "--out", tmp_path / "copy/release.sqlite")
        assert "--port" in refusal("serve", "--port", urlsplit(address).port)
        assert "4 of 4 marks" in visitor.submit(link, {f"{BEAM}.K_Ic": "0.537"})
        process.kill()
        printed = process.stdout.read()
    assert (
        link.rpartition("/")[2] not in printed
        and (course.out / "lecturer-secret.txt").read_text().strip() not in printed
    )
    assert course.marks()["ann"]["score"] == 4
    assert run_json("grade", tmp_path / "copy")["students"]["ann"]["score"] == 2
    shutil.copy(tmp_path / "copy/release.sqlite", course.out)
    assert course.marks()["ann"]["score"] == 2
