/** The parameters of a path: `'/users/:id{/:tab}'` gives `{ id: string | number; tab?: string | number }`. */
export type PathParams<Path extends string> = string extends Path
  ? Record<string, unknown>
  : Scan<Path, false, unknown>;

type Scan<Path, IsOptional, Found> = Path extends `${infer Char}${infer Rest}`
  ? Char extends '\\'
    ? Scan<Rest extends `${string}${infer After}` ? After : '', IsOptional, Found>
    : Char extends '{' | '}'
      ? Scan<Rest, Char extends '{' ? true : false, Found>
      : Char extends ':' | '*'
        ? TakeName<Rest> extends [infer Name extends string, infer After]
          ? Scan<After, IsOptional, Found & Parameter<Name, ValueOf<Char>, IsOptional>>
          : never
        : Scan<Rest, IsOptional, Found>
  : Found;

type TakeName<Text, Name extends string = ''> = Text extends `${infer Char}${infer Rest}`
  ? IsNameChar<Char> extends true
    ? TakeName<Rest, `${Name}${Char}`>
    : [Name, Text]
  : [Name, ''];

// A letter is what has two cases.
type IsNameChar<Char extends string> = Char extends '_' | '$' | `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  ? true
  : Uppercase<Char> extends Lowercase<Char>
    ? false
    : true;

type ValueOf<Sigil> = Sigil extends '*' ? string | readonly (string | number)[] : string | number;

type Parameter<Name extends string, Value, IsOptional> = IsOptional extends true
  ? Partial<Record<Name, Value>>
  : Record<Name, Value>;
