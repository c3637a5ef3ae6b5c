"""What we assume of Numba: that it loads, and its cache, whose faults a tiny function meets."""

import errno
import os
import resource
import runpy
import signal
import warnings
from pathlib import Path

import numba
import pytest
from numba.core import caching as numbas

from catalogue.generation import caching, compiled
from tests.support import ROOT, process


@pytest.fixture
def call(monkeypatch, tmp_path):
    """Call a function as a new process would, and say whether its code came from the cache."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "tiny.py").write_text("def tiny(x):\n    return 3 * x + 1234567\n")
    tiny = runpy.run_path(str(tmp_path / "tiny.py"), run_name="os")["tiny"]
    caching._warn.cache_clear()

    def anew():
        function = compiled.compiled.__wrapped__(tiny)
        assert function(1) == 1234570
        return bool(function.stats.cache_hits)

    return anew


def stored(suffix):
    (path,) = Path("cache").rglob(f"*.{suffix}")
    return path


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_is_made_afresh(call, suffix):
    assert [call(), call()] == [False, True]
    whole = stored(suffix).read_bytes()
    half = len(whole) // 2
    for damaged in (b"", whole[:half], whole[:half].ljust(len(whole), b"\0"), b"no pickle"):
        stored(suffix).write_bytes(damaged)
        assert [call(), call()] == [False, True]


def test_code_with_one_changed_number_is_not_run(call):
    call()
    whole, number = stored("nbc").read_bytes(), (1234567).to_bytes(4, "little")
    stored("nbc").write_bytes(whole.replace(number, bytes(4)))
    assert [call(), call()] == [number not in whole, True]


def test_a_change_anywhere_in_the_kernel_is_noticed(call, monkeypatch):
    call()
    folder = ROOT / "catalogue" / "generation"
    for module in (compiled, compiled.state, *compiled._MODULES):
        assert (folder / Path(module.__file__).name).read_bytes() in caching._source()
    monkeypatch.setattr(caching, "_source", lambda: b"another release")
    assert [call(), call()] == [False, True]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_cache_that_can_be_neither_read_nor_replaced(call, suffix):
    call()
    (path := stored(suffix)).unlink()
    path.mkdir()
    with pytest.warns(UserWarning, match="Is a directory.*NUMBA_CACHE_DIR") as said:
        assert [call(), call()] == [False, False]
    assert len(said) == 1


def test_a_full_disk(call):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    assert signal.getsignal(signal.SIGXFSZ) == signal.SIG_IGN
    with warnings.catch_warnings(record=True, action="always") as said:
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
        try:
            assert not call()
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [os.strerror(errno.EFBIG) in str(each.message) for each in said] == [True]
    assert [call(), call()] == [False, True]


def test_nowhere_to_write(call, monkeypatch):
    for name in ("cache", "__pycache__", "home"):
        Path(name).touch()
    monkeypatch.setattr(numbas.AppDirs, "user_cache_dir", os.path.abspath("home"))
    with pytest.warns(UserWarning, match="no folder.*NUMBA_CACHE_DIR"):
        assert not call()


@pytest.fixture(params=["Numba needs NumPy 1.0 or less", "NUMBA_DISABLE_JIT"])
def unusable(request, monkeypatch, tmp_path):
    """The cause for which new processes cannot use Numba."""
    if request.param == "NUMBA_DISABLE_JIT":
        monkeypatch.setenv(request.param, "1")
    else:
        Path("numba.py").write_text(f"raise ImportError({request.param!r})")
        monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    return request.param


@pytest.mark.slow
def test_without_a_usable_numba_the_plain_kernel_answers(unusable):
    options = "--up-to", 12, "--class", "all", "--spectrum-only", "--jobs", 2
    result = process("build", *options, "--format", "csv")
    assert (result.returncode, result.stderr.count(unusable)) == (0, 1)
    assert result.stdout.split()[-1].startswith("12,262776,52,319880,")


@pytest.mark.slow
@pytest.mark.parametrize("unusable", ["NUMBA_DISABLE_JIT"], indirect=True)
def test_and_what_only_compiled_code_reaches_is_refused(unusable):
    result = process("count", 16, "--class", "all", "--fails", "x' = x | x = y")
    assert result.returncode == 2
    assert unusable in result.stderr
    assert "out of reach" in result.stderr
