"""Operation tables as people type them and as programs print them.

`cells`, `tex`, `lists` and `workbook` cut a file into rows of cells. `layouts` proposes what the
elements are. Under each proposal `tables` and `equations` find the operations, `captions` names
them, and `accounting` answers for every other line. `weighing` takes the reading that fits.
"""
