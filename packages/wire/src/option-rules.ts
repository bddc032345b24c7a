import { type OptionRule, rules } from "@shalejs/core/toolkit";

/** Sockets and the libraries on them hold sizes and times in 32 bits. */
export const INT32: OptionRule = {
  expected: "a whole number from 1 to 2,147,483,647",
  test: (value) => rules.count.test(value) && Number(value) < 2 ** 31,
};

export const TEXT_LIST: OptionRule = {
  expected: "a list of strings",
  test: (value) => Array.isArray(value) && value.every(rules.text.test),
};

export const CONTENT_STYLE: OptionRule = rules.oneOf("json", "text");

/** What fits in an `Authorization` header as one word. */
export const TOKEN: RegExp = /^[\x21-\x7e]+$/;

export const SCOPES: OptionRule = {
  expected: "a list of scopes for each name",
  test: (value) => rules.object.test(value) && Object.values(value as object).every(TEXT_LIST.test),
};
