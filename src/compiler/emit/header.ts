import type { types as t } from "@babel/core";
import { afterImports } from "../analysis/syntax.js";
import type * as Caller from "../../runtime/caller/index.js";
import type * as Runtime from "../../runtime/index.js";
import type { Expansion } from "./expansion.js";

export type Helper = keyof typeof Runtime | keyof typeof Caller;

const CALLER_HELPERS: Helper[] = ["arrived", "caller", "identify"];

/** What expansions need at the top of the file: the runtime's helpers, and variables. */
export class Header {
  private readonly helpers = new Map<Helper, string>();
  private readonly variables: string[] = [];
  private readonly declarations: t.Statement[] = [];

  constructor(
    private readonly file: Expansion,
    private readonly isCommonJs: boolean,
    private readonly runtimeGlobal: string | undefined,
  ) {}

  helper(name: Helper): t.Expression {
    const { t } = this.file;
    if (this.runtimeGlobal) {
      return t.memberExpression(t.identifier(this.runtimeGlobal), t.identifier(name));
    }
    const local = this.helpers.get(name) ?? this.file.names.fresh(name);
    this.helpers.set(name, local);
    return t.identifier(local);
  }

  /** A `var`, since a circular import can call a function before its module's body has run. */
  variable(hint: string): string {
    const name = this.file.names.fresh(hint);
    this.variables.push(name);
    return name;
  }

  declare(statements: t.Statement[]): void {
    this.declarations.push(...statements);
  }

  /** The runtime is imported first, since through a circular import another module can call a traced function. */
  addTo(body: t.Statement[]): t.Statement[] {
    const { t } = this.file;
    const helpers = [...this.helpers];
    const imports = [
      ...this.load(
        "trace.macro/runtime",
        helpers.filter(([name]) => !CALLER_HELPERS.includes(name)),
      ),
      ...this.load(
        "trace.macro/caller",
        helpers.filter(([name]) => CALLER_HELPERS.includes(name)),
      ),
    ];
    const declarators = this.variables.map((name) => t.variableDeclarator(t.identifier(name)));
    const variables = declarators.length ? [t.variableDeclaration("var", declarators)] : [];
    const code = afterImports(body);
    return [
      ...imports,
      ...body.slice(0, code),
      ...variables,
      ...this.declarations,
      ...body.slice(code),
    ];
  }

  private load(source: string, helpers: [string, string][]): t.Statement[] {
    const { t, statements } = this.file;
    if (!helpers.length) return [];
    const pairs = helpers.map(
      ([name, local]) => [t.identifier(name), t.identifier(local)] as const,
    );
    if (this.isCommonJs) {
      const pattern = t.objectPattern(pairs.map(([name, local]) => t.objectProperty(name, local)));
      return statements`var ${pattern} = require(${t.stringLiteral(source)});`;
    }
    const specifiers = pairs.map(([name, local]) => t.importSpecifier(local, name));
    return [t.importDeclaration(specifiers, t.stringLiteral(source))];
  }
}
