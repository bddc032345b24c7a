import { expectTypeOf } from "vitest";
import { type Agent, wrap } from "./index.ts";

declare const plain: Agent<string, number>;
declare const held: Agent<string, number> & AsyncDisposable;

expectTypeOf(wrap(plain)).toEqualTypeOf<Agent<string, number>>();
expectTypeOf(wrap(held)).toEqualTypeOf<Agent<string, number> & AsyncDisposable>();
