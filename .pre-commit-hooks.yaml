# teilog is given no file names: an edit to one file can break the pointers of another.
- id: teilog
  name: teilog
  description: Report what a commit would make wrong in TEI revision histories
  entry: teilog check --changed-since HEAD --format concise
  language: rust
  files: '(?i)(\.(xml|tei|odd)|teilog\.toml)$'
  pass_filenames: false
