import re
import typing

import pytest

from colcheck.audit.authoring import Workbench, advice
from colcheck.evaluation.examples import run_examples
from colcheck.files import data_folder
from colcheck.inputs.keys import LoadKind
from colcheck.rulebook.ledger import Ledger
from colcheck.rulebook.library import shipped_library
from colcheck.rulebook.shelves import read_clause
from colcheck.rulebook.vocabulary import LOAD_KINDS
from tests.samples import ROOT

CLAUSE_FILES = sorted(data_folder("clauses").glob("*/*.clause"))


@pytest.mark.parametrize("clause_id", shipped_library().clause_ids())
def test_examples_hold_pin_a_value_and_reach_every_branch(clause_id):
    [hosted] = Workbench(shipped_library()).select([clause_id])
    report = run_examples(hosted.citation, hosted.rulebook)
    assert [str(each) for each in (*report.failures, *report.unreached, *advice(hosted))] == []


def test_each_file_is_named_after_its_clause():
    assert [read_clause(path).id for path in CLAUSE_FILES] == [
        f"{path.parent.name}/{path.stem.partition('@')[0]}" for path in CLAUSE_FILES
    ]


def test_no_text_changes_without_its_version():
    ledger, clauses = Ledger(data_folder("clauses")), [read_clause(path) for path in CLAUSE_FILES]
    assert [str(breach) for breach in ledger.breaches(clauses)] == []
    assert [clause.id for clause in ledger.unlisted(clauses)] == [], "run: colcheck clause lock"


def test_every_released_version_is_still_there_for_rulebooks_that_pin_it():
    kept = {(clause.id, str(clause.version)) for clause in map(read_clause, CLAUSE_FILES)}
    assert Ledger(data_folder("clauses")).hashes.keys() - kept == set(), "keep the earlier text as NAME@VERSION.clause"


def test_the_engine_branches_on_no_standard():
    ids = "|".join(map(re.escape, shipped_library().standard_ids()))
    test = re.compile(rf"""(==|!=|\bin|startswith\()\s*[(\[{{]?["']({ids})""")
    assert [path.name for path in (ROOT / "engine").rglob("*.py") if test.search(path.read_text("utf-8"))] == []


def test_clauses_and_files_know_the_same_kinds_of_load():
    assert typing.get_args(LoadKind) == LOAD_KINDS
