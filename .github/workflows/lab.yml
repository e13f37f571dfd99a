name: Full lab

on:
  schedule:
    - cron: '41 1 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  lab:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --shm-size 2g
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - run: .ci/install
      - run: npm run test:lab
