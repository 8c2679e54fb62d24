import errno

import pytest

from colcheck.files import decode, read_bytes, replacing, write_file
from tests.samples import refused


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, ending):
    assert decode(f"a = 'Ø ş'{ending}b".encode(encoding), "f") == "a = 'Ø ş'\nb"


def test_a_code_page_is_refused_with_its_line():
    assert "f:2" in refused(decode, "a\nØ20".encode("cp1252"), "f")


def test_a_file_past_its_limit_is_refused(tmp_path):
    (tmp_path / "f").write_bytes(b"x" * 2001)
    assert "too large" in refused(read_bytes, tmp_path / "f", 2000)


@pytest.mark.parametrize("mishap", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")])
def test_a_write_that_is_cut_short_leaves_the_earlier_file_whole(tmp_path, mishap):
    path = tmp_path / "out.csv"
    write_file(path, "earlier")
    with pytest.raises(BaseException, match=r"^$|No space left"), replacing(path) as temporary:
        temporary.write_text("half", "utf-8")
        raise mishap
    assert [each.read_text("utf-8") for each in tmp_path.iterdir()] == ["earlier"]
