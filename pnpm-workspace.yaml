packages:
  - packages/*
  - examples
  - interop
  - bench

# Each of these ships its binary in a platform package, so its install script has nothing to add.
ignoredBuiltDependencies:
  - "@bufbuild/buf"
  - esbuild
  - protobufjs
