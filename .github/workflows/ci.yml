name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      # The version is the crate's rust-version.
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
      - run: rustup default 1.95
      - run: .ci/run
        if: runner.os == 'Linux'
      - run: cargo test --locked
        if: runner.os != 'Linux'
      - run: cargo build --release --locked
      - uses: actions/upload-artifact@v4
        with:
          name: teilog-${{ runner.os }}-${{ runner.arch }}
          path: target/release/teilog${{ runner.os == 'Windows' && '.exe' || '' }}
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: dist
      # An artifact does not keep the permission to execute.
      - run: |
          for build in dist/*; do
            chmod +x "$build"/teilog*
            zip --junk-paths "$build.zip" "$build"/teilog* LICENSE README.md
          done
      - run: gh release create "$GITHUB_REF_NAME" dist/*.zip --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
