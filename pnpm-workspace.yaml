verifyDepsBeforeRun: install
# Both work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - msw
