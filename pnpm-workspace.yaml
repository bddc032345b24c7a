packages:
  - packages/*
  - examples
  - interop
  - bench

# So that a file anywhere in a clone can import the packages. `npm run check` finds undeclared imports.
publicHoistPattern:
  - "@shalejs/*"

# Each of these ships its binary in a platform package, so its install script has nothing to add.
ignoredBuiltDependencies:
  - "@bufbuild/buf"
  - esbuild
  - msgpackr-extract
  - protobufjs
