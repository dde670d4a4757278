# Fails a pull request that makes a series slower. Copy it to .github/workflows/.
name: Performance gate

on: pull_request

permissions:
  contents: read

concurrency:
  group: gate-${{ github.ref }}
  cancel-in-progress: true

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      STUDY: ci
    steps:
      # HEAD is the trial merge, and its first parent is the target branch.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false

      - name: Build both revisions, and let them take turns
        run: |
          scripts/compare-revisions HEAD^1 HEAD "$STUDY" --budget 150s --no-report --out results/pr

      # Add --strict to fail on a series that is still undecided, too.
      - name: Judge
        if: ${{ !cancelled() }}
        run: |
          "build/revisions/$(git rev-parse HEAD)/build/flipbench" compare results/pr/base results/pr \
            --format markdown >>"$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: paired-run
          path: results/pr
