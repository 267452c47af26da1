# teilog is given no file names: an edit to one file can break the pointers of another. So can a
# deletion, which pre-commit counts as no file, and therefore the hooks always run.
- id: teilog
  name: teilog
  description: Report what a commit, a merge or a push would make wrong in TEI revision histories
  entry: teilog check --staged --format concise
  language: rust
  always_run: true
  pass_filenames: false
  # A warning, as of lost work, stops no commit, and pre-commit would hide it.
  verbose: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
- id: teilog-all
  name: teilog (all files)
  description: Report all that is wrong in TEI revision histories, old or new
  entry: teilog check --format concise
  language: rust
  always_run: true
  pass_filenames: false
  stages: [pre-commit, manual]
  minimum_pre_commit_version: "3.2.0"
