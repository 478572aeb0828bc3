"""Tests of examples/misheard.py. test/cli/python.test.ts runs them."""

import gc
import logging
import math
import os
import shlex
import shutil
import tempfile
import unittest
import warnings
from pathlib import Path
from unittest import mock

import misheard
from misheard import MisheardError, MisheardWarning

CLI = Path(__file__).resolve().parents[2] / "dist/cli.js"
KEY = {"id": ["s1", "s2"], "target": ["the cat sat", "=007 NA"]}
AWKWARD = ["=1+1", "'a", 'say "no", then', "a\nb\r\nc\rd", "a\0b", "a\u2028b\x85c", "\ud83d x", "NA", "NaN", "007"]
AWKWARD += ["\ufeff é 犬 😀", "\\n\t", " a "]


class Missing:
    """Behaves as pandas' NA does."""

    def __ne__(self, other):
        return self

    def __bool__(self):
        raise TypeError("boolean value of NA is ambiguous")


class Frame:
    """The least that is taken for a data frame."""

    def __init__(self, cells):
        self.cells, self.columns = cells, list(cells)

    def __getitem__(self, name):
        return self.cells[name]

    def __bool__(self):
        raise ValueError("the truth value of a frame is ambiguous")


class IndexedFrame(Frame):
    """As much of pandas' as is used."""

    def __init__(self, cells, index):
        super().__init__(cells)
        self.index = index

    def __getitem__(self, name):
        if isinstance(name, list):
            return IndexedFrame({each: self.cells[each] for each in name}, self.index)
        return self.cells[name]

    def take(self, rows):
        cells = {name: [column[row] for row in rows] for name, column in self.cells.items()}
        return IndexedFrame(cells, [self.index[row] for row in rows])

    def assign(self, **added):
        return IndexedFrame({**self.cells, **added}, self.index)


class Case(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error")

    def ignore_warnings(self):
        warnings.simplefilter("ignore", MisheardWarning)


class Wer(Case):
    def test_says_what_it_would_otherwise_pass_over(self):
        self.assertRaisesRegex(TypeError, "takes no metrics", misheard.wer, "a b", "a", metrics="cer")
        self.assertEqual(misheard.score([], []), [])
        self.assertEqual(misheard.score({"ref": [], "hyp": []}), {"ref": [], "hyp": []})
        self.assertTrue(math.isnan(misheard.wer([], [])))
        self.assertRaisesRegex(TypeError, "give a data frame", misheard.summarize, "trials.csv")
        self.assertRaisesRegex(ValueError, "comma", misheard.wer, "a", "a", no_response=["no, idea"])

    def test_passes_a_recording_through_but_does_not_score_it(self):
        row = {"ref": "a b", "hyp": "a", "audio": b"RIFF\xff"}
        self.assertEqual(misheard.score([row], metrics="wer"), [{**row, "wer": 0.5}])
        self.assertRaisesRegex(MisheardError, "audio", misheard.score, [row], hypothesis="audio")

    def test_of_two_strings(self):
        self.assertEqual(misheard.wer("The cat sat down.", "the cat sat"), 0.25)
        self.assertEqual(misheard.wer("The cat", "the cat", compat="jiwer"), 0.5)
        self.assertEqual(misheard.wer("a", "a"), 0)
        self.assertEqual(misheard.wer("a", None), 1)
        self.assertTrue(math.isnan(misheard.wer("", "a")))

    def test_of_two_lists_is_that_of_the_corpus(self):
        self.assertEqual(misheard.wer(["a b c d", "e"], iter(["a b c d", "x"])), 0.2)

    def test_refuses_what_cannot_be_paired(self):
        with self.assertRaisesRegex(ValueError, "reference has 2, hypothesis has 1"):
            misheard.wer(["a", "b"], "ab")
        with self.assertRaisesRegex(TypeError, "not a set"):
            misheard.wer({"a", "b"}, ["a", "b"])


class Score(Case):
    def test_texts_go_and_come_back_unchanged(self):
        self.ignore_warnings()
        rows = misheard.score(AWKWARD, [text + "!" for text in AWKWARD], metrics="levenshtein", normalize="none")
        self.assertEqual(rows, [{"reference": t, "hypothesis": t + "!", "levenshtein": 1} for t in AWKWARD])
        rows = misheard.score(AWKWARD, [""] * len(AWKWARD), metrics="levenshtein", normalize="none")
        self.assertEqual([row["levenshtein"] for row in rows], [len(text) for text in AWKWARD])

    def test_missing_values_are_nothing_heard_and_their_names_are_words(self):
        self.ignore_warnings()
        heard = [None, math.nan, Missing(), "NA", "nan", "None"]
        rows = misheard.score(["na"] * 6, heard, metrics=["wer"], details=True)
        self.assertEqual([row["wer_deletions"] for row in rows], [1, 1, 1, 0, 0, 0])
        self.assertTrue(all(row["hypothesis"] is given for row, given in zip(rows, heard)))

    def test_whole_numbers_are_their_digits(self):
        rows = misheard.score(["42", "007"], [42.0, 7], metrics="wer")
        self.assertEqual([row["wer"] for row in rows], [0, 1])

    def test_a_table_keeps_its_kind(self):
        cells = {"target": ["a b", "c"], "response": ["a", "c"], "wer": [Path("x"), 2], 7: [math.inf, b"y"]}
        scored = {**cells, "wer_2": [0.5, 0]}
        with self.assertWarnsRegex(MisheardWarning, "wer_2"):
            self.assertEqual(misheard.score(cells, metrics="wer"), scored)
            self.assertEqual(misheard.score(Frame(cells), metrics="wer").cells, scored)

    def test_rows_keep_their_index_when_some_are_left_out_or_repeated(self):
        cells = {"ref": ["x", "a b", "c"], "hyp": ["x", "a", "c"], "practice": [True, False, False]}
        frame = misheard.score(IndexedFrame(cells, "pqr"), metrics="pwc", where="practice!=True", per_word=True)
        self.assertEqual((frame.index, frame["pwc"]), (["q", "q", "r"], [50, 50, 100]))

    def test_a_key_may_be_a_table(self):
        rows = misheard.score([{"id": "s2", "response": "007"}, {"id": "s1"}], key=Frame(KEY), metrics="pwc")
        self.assertEqual([row["target"] for row in rows], KEY["target"][::-1])
        self.assertEqual(rows[1], {"id": "s1", "target": "the cat sat", "pwc": 0})

    def test_an_option_is_text_in_any_locale_and_meets_no_shell(self):
        name = "-é 犬; $(exit 1) \"'"
        rows = misheard.score({"ref": ["a b"], name: ["a"]}, hypothesis=name, metrics="wer")
        self.assertEqual(rows["wer"], [0.5])

    def test_a_summary_has_groups(self):
        cells = {"ref": ["a b", "c"], "hyp": ["a", "c"], "room": [1, 2]}
        summary = misheard.summarize(cells, by="room", metrics="wer")
        self.assertEqual([group["metrics"]["wer"]["value"] for group in summary["groups"]], [0.5, 0])


class Compare(Case):
    def test_lists_and_columns_give_the_same(self):
        cells = {"ref": ["a b", "c d"], "old": ["a", None], "new": ["a b", "c"]}
        by_lists = misheard.compare(*cells.values(), metrics="wer")["metrics"]
        self.assertEqual([by_lists["wer"][name] for name in ("a", "b", "difference")], [0.75, 0.25, -0.5])
        self.assertEqual(misheard.compare(Frame(cells), "old", "new", metrics="wer")["metrics"], by_lists)


class Messages(Case):
    def test_an_error_has_the_commands_words(self):
        with self.assertRaisesRegex(MisheardError, '^standard input, line 2: this row has no "ref"'):
            misheard.score([{"ref": "a", "hyp": "a"}, {"hyp": "b"}])
        with self.assertRaisesRegex(MisheardError, "^unknown option '--metric=wer'$"):
            misheard.score(["a b c"] * 100_000, ["a"] * 100_000, metric="wer")

    def test_a_warning_points_at_the_caller_even_if_colour_is_forced(self):
        with mock.patch.dict(os.environ, FORCE_COLOR="1"):
            with self.assertWarnsRegex(MisheardWarning, "^Every hypothesis is empty") as caught:
                misheard.wer(["a", "b"], [None, ""])
        self.assertEqual(caught.filename, __file__)

    def test_a_note_is_logged(self):
        with self.assertLogs("misheard", logging.INFO) as logs:
            misheard.score(["a", "b"], ["a", "NA"])
        self.assertIn("--no-response NA", logs.output[0])


class Live(Case):
    def test_answers_as_score_does(self):
        self.ignore_warnings()
        said, heard = AWKWARD + ["a b " * 50_000], AWKWARD[::-1] + [None]
        with misheard.Live(metrics="wer") as live:
            self.assertEqual([live.score(*pair) for pair in zip(said, heard)], misheard.score(said, heard, metrics="wer"))
        self.assertEqual(live.summary, misheard.summarize(said, heard, metrics="wer"))

    def test_takes_a_key(self):
        with misheard.Live(key=KEY, metrics="wer") as live:
            self.assertEqual(live.score(id="s1", response="the cat")["wer"], 1 / 3)
            with self.assertRaisesRegex(MisheardError, 'line 2: .* has no "id" "s9"'):
                live.score(id="s9", response="")
            with self.assertRaisesRegex(MisheardError, "has ended"):
                live.score(id="s1", response="")

    def test_never_waits_for_ever(self):
        for options, row, message in [
            ({"metrics": "nope"}, {"ref": "a", "hyp": "a"}, "nope"),
            ({}, {"said": "a", "heard": "a"}, "no reference column"),
            ({}, {"text": "a"}, "no reference column"),
            ({"key": KEY}, {"item": "s1", "response": "a"}, 'no "id" column'),
            ({"key": KEY}, {"s1": "a", "s2": "b"}, "a row for each response"),
        ]:
            with self.subTest(row), misheard.Live(**options) as live:
                self.assertRaisesRegex(MisheardError, message, live.score, **row)
        self.assertRaisesRegex(TypeError, "cannot take where", misheard.Live, where="a=b")

    def test_warns_at_once_of_a_column_that_may_be_misspelt(self):
        live = misheard.Live()
        self.assertWarnsRegex(MisheardWarning, "no row has had a hypothesis", live.score, ref="a", heard="a")
        self.assertRaisesRegex(MisheardError, "no hypothesis column", live.close)

    def test_leaves_no_process_when_it_is_dropped(self):
        live = misheard.Live()
        process = live._process
        del live
        gc.collect()
        self.assertIsNotNone(process.returncode)

    def test_says_that_its_process_was_killed(self):
        with misheard.Live() as live:
            live._process.kill()
            self.assertRaisesRegex(MisheardError, "ended with status", live.score, "a", "b")

    @unittest.skipUnless(hasattr(os, "fork"), "needs fork")
    def test_closes_while_a_forked_child_lives(self):
        live = misheard.Live(metrics="wer")
        live.score("a b", "a")
        waiting, release = os.pipe()
        child = os.fork()
        if child == 0:
            os.close(release)
            os.read(waiting, 1)
            os._exit(0)
        live.close()
        for end in (waiting, release):
            os.close(end)
        os.waitpid(child, 0)
        self.assertEqual(live.summary["rows"], 1)

    def test_may_close_without_a_trial(self):
        with misheard.Live() as live:
            self.assertRaises(TypeError, live.score)
        self.assertIsNone(live.summary)


class Finding(Case):
    """As a copy of the file does, outside the package."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="a folder ")
        self.addCleanup(folder.cleanup)
        self.bin = Path(folder.name)
        (self.bin / "node").symlink_to(shutil.which("node"))
        for patch in [
            mock.patch.object(misheard, "__file__", str(self.bin / "copy/misheard.py")),
            mock.patch.dict(os.environ, PATH=folder.name, MISHEARD=""),
        ]:
            patch.start()
            self.addCleanup(patch.stop)

    def test_on_the_path(self):
        self.assertRaisesRegex(MisheardError, "misheard was not found", misheard.wer, "a b", "a")
        (self.bin / "misheard").write_text(f'#!/bin/sh\nexec node {shlex.quote(str(CLI))} "$@"\n')
        (self.bin / "misheard").chmod(0o755)
        self.assertEqual(misheard.wer("a b", "a"), 0.5)

    def test_by_a_path_or_a_command_in_the_variable(self):
        (self.bin / "cli.js").symlink_to(CLI)
        for given in [str(self.bin / "cli.js"), f"node {shlex.quote(str(CLI))}"]:
            os.environ["MISHEARD"] = given
            self.assertEqual(misheard.wer("a b", "a"), 0.5)

    def test_past_the_wrapper_that_npm_makes_on_windows(self):
        (self.bin / "misheard.cmd").touch(0o755)
        os.environ["MISHEARD"] = "misheard.cmd"
        self.assertRaisesRegex(MisheardError, "needs a shell", misheard.wer, "a b", "a")
        (self.bin / "node_modules").mkdir()
        (self.bin / "node_modules/misheard").symlink_to(CLI.parents[1])
        self.assertEqual(misheard.wer("a b", "a"), 0.5)
