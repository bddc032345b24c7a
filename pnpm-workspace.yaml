packages:
  - packages/*
  - examples
  - interop
  - bench

# So that a file anywhere in a clone can import the packages. `npm run check` finds undeclared imports.
publicHoistPattern:
  - "@shalejs/*"

# No dependency needs its install script, and the root's `prepare` is only for an install from git.
ignoreScripts: true
