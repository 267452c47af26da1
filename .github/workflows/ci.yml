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
      - uses: actions/checkout@v6
      # The version is the crate's rust-version.
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
      - run: rustup default 1.95
      - run: .ci/run
        if: runner.os == 'Linux'
      - run: cargo test --locked
        if: runner.os != 'Linux'

  build:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      matrix:
        include:
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu }
    runs-on: ${{ matrix.os }}
    env:
      # Not every Windows has the Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v6
      # On Linux this builds against an old glibc, so that the result runs on older systems too.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          rust-toolchain: "1.95"
          manylinux: auto
          args: --out dist
      - uses: actions/upload-artifact@v6
        with:
          name: teilog-${{ matrix.target }}
          path: dist/*.whl
          if-no-files-found: error

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          path: dist
      - name: Take each plain binary out of its wheel
        run: |
          for build in dist/*/; do
            unzip -j "$build"*.whl '*.data/scripts/*' -d "$build"bin
            chmod +x "$build"bin/*
            zip --junk-paths "${build%/}.zip" "$build"bin/* LICENSE README.md
          done
      - run: gh release create "$GITHUB_REF_NAME" dist/*/*.whl dist/*.zip --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
