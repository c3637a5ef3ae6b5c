"""Answers in sentences, for a terminal, a web page and a notebook alike.

An answer is first made as a value, the `Answer` of `document.py`, and then rendered by `text.py` or
by `html.py`. So each sentence is written once, in the module for its question:

| The answer of | Is worded in |
|---|---|
| `prove` | `verdicts.py` |
| `search` | `searches.py` |
| `check` | `checks.py` |
| `entails` | `entailments.py` |
| `identify` | `identifications.py` |

They share `exhibits.py`, which introduces an algebra and gives its tables, and `reasons.py`, which
says why a sentence fails or holds at some values. Nothing here searches or decides: the facts come
from `workbench/` and `questions/`, and a value is evaluated again before it is shown.
"""
