# teilog is given no file names: an edit to one file can break the pointers of another. So can a
# deletion, which pre-commit counts as no file, and therefore the hook always runs.
- id: teilog
  name: teilog
  description: Report what a commit would make wrong in TEI revision histories
  entry: teilog check --staged --format concise
  language: rust
  always_run: true
  pass_filenames: false
