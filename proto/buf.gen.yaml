version: v2
clean: true
plugins:
  - local: protoc-gen-ts_proto
    out: ../packages/transport-grpc/src/gen
    opt:
      - outputServices=grpc-js
      - enumsAsLiterals=true
      - useMapType=true
      - outputJsonMethods=false
      - outputPartialMethods=false
      - importSuffix=.ts
      - annotateFilesWithVersion=false
