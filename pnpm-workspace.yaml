verifyDepsBeforeRun: install
# These work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - msw
  - tesseract.js
