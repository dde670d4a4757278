# Measures the default branch each night, keeps the runs on the branch `benchmarks`, and publishes
# the trend page. Copy it to .github/workflows/, and set the source of Pages to GitHub Actions.
name: Performance trends

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: trends

jobs:
  measure:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write
    env:
      STUDY: ci
    steps:
      # The whole history, since its ancestry orders the runs.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0

      - name: Build
        run: |
          scripts/install-packages build
          cmake -S . -B build -DFLIP_BUILD_TESTS=OFF
          cmake --build build --parallel "$(nproc)" --target flipbench

      - name: Fetch the earlier runs
        run: |
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          start=$(git rev-parse --quiet --verify origin/benchmarks ||
            git commit-tree -m "Start the record of runs" "$(git mktree </dev/null)")
          git worktree add --detach build/runs "$start"

      # Status 1 is a wrong answer or a crash. That run is kept too, and history warns of it.
      - name: Measure, and keep the run
        run: |
          run=$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT
          build/flipbench run "$STUDY" --no-report --out "build/runs/$run" || [ $? -eq 1 ]
          git -C build/runs add "$run"
          git -C build/runs commit --message "Add run $run"
          git -C build/runs push origin HEAD:refs/heads/benchmarks

      - name: Draw the trends
        run: |
          runs=(build/runs/*/)
          if ((${#runs[@]} > 1)); then
            build/flipbench history build/runs --out build/site --format markdown \
              --repo-url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" >>"$GITHUB_STEP_SUMMARY"
          else
            mkdir -p build/site
            echo "The trends begin with the second run." >build/site/index.html
          fi

      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  publish:
    needs: measure
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
