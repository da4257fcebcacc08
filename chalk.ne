# The syntax of chalk's dialect: the items of a `.chalk` file, and its goals.
#
# The input is the Rust lexer's tokens, with delimiters as tokens of their own. Words such as `forall` and `closure`
# are keywords only where this grammar asks for them. A postprocessor gets the values of its symbols (d) and the span
# that they cover. A rule without one passes on its only value, or the list of its values.

@{%
import { append, none } from '../../syntax/build/lists.ts';
import type { Argument, AssocType, AssocValue, Atom, Attribute, Bound, Declaration, Field, Goal, Param, Requirement, Rule as Written, Signature, Variant } from './ast.ts';
%}

Joined[X, S] -> $X ($S $X {% (d) => d[1] %}):*  {% (d) => [d[0], ...d[1]] %}
Commas[X] -> null | Joined[$X, ","] ",":?       {% (d) => d[0] %}
Semicolons[X] -> null | Joined[$X, ";"] ";":?   {% (d) => d[0] %}

# ---- Goals ----

Goal -> Joined[Conjunct, ","]                   {% (d): Goal => (d[0].length > 1 ? { kind: 'all', parts: d[0] } : d[0][0]) %}
Block -> "{" Goal "}"                           {% (d) => d[1] %}

Conjunct -> Atom
  | ("forall" | "exists") Params Block          {% (d): Goal => ({ kind: d[0].text, params: d[1], body: d[2] }) %}
  | ("not" | "compatible") Block                {% (d): Goal => ({ kind: d[0].text, body: d[1] }) %}
  | "if" "(" Semicolons[Hypothesis] ")" Block   {% (d): Goal => ({ kind: 'if', hypotheses: d[2], body: d[4] }) %}
  | Argument "=" Argument                       {% (d): Goal => ({ kind: 'equal', left: d[0], right: d[2] }) %}
  | "(" Goal ")"                                {% (d) => d[1] %}

Atom -> Requirement
  | %name                                       {% (d, span): Atom => ({ kind: 'relation', name: d[0], operands: none, span }) %}
  | %name "(" Joined[Operand, ","] ")"          {% (d, span): Atom => ({ kind: 'relation', name: d[0], operands: d[2], span }) %}
  | "Normalize" "(" Projection "->" Type ")"    {% (d, span): Atom => ({ kind: 'normalize', projection: d[2], value: d[4], span }) %}
Operand -> Type | Requirement

Requirement -> Type ":" Bound                   {% (d, span): Requirement => ({ kind: 'implements', self: d[0], bound: d[2], span }) %}
  | (Type | Lifetime) ":" Lifetime              {% (d, span): Requirement => ({ kind: 'outlives', longer: d[0], shorter: d[2], span }) %}

Hypothesis -> Implication
  | "forall" Params "{" Implication "}"         {% (d, span): Written => ({ ...d[3], params: d[1], span }) %}
Implication -> Atom Premises:?                  {% (d, span): Written => ({ params: none, head: d[0], conditions: d[1] ?? none, span }) %}
Premises -> ":" "-" Commas[Conjunct]            {% (d) => d[2] %}

# ---- Generics and bounds ----

Generics -> null | Params
Params -> "<" Commas[Param] ">"                 {% (d) => d[1] %}
Param -> %name                                  {% (d): Param => ({ sort: 'type', name: d[0] }) %}
  | %lifetime                                   {% (d): Param => ({ sort: 'lifetime', name: d[0] }) %}
  | ("const" | "float") %name                   {% (d): Param => ({ sort: d[0].text, name: d[1] }) %}
  | "int" %name                                 {% (d): Param => ({ sort: 'integer', name: d[1] }) %}

Quantifier -> null | "forall" Params            {% (d) => d[1] %}
Where -> null | "where" Commas[WhereClause]     {% (d) => d[1] %}
WhereClause -> Quantifier Requirement           {% (d) => ({ params: d[0], body: d[1] }) %}

Bound -> Path                                   {% (d, span): Bound => ({ trait: d[0], span }) %}
  | %name "<" (Argument "," {% (d) => d[0] %}):* Path "=" Type ">"
      {% (d, span): Bound => ({ trait: { name: d[0], args: d[2], span }, binding: { assocType: d[3], value: d[5] }, span }) %}
Bounds -> Joined[QuantifiedBound, "+"]
QuantifiedBound -> Quantifier Bound             {% (d) => ({ params: d[0], body: d[1] }) %}
Promises -> null | ":" Bounds                   {% (d) => d[1] %}

# ---- Types ----

Path -> %name Arguments                         {% (d, span) => ({ name: d[0], args: d[1], span }) %}
Arguments -> null | "<" Commas[Argument] ">"    {% (d) => d[1] %}
Argument -> Type | Lifetime | Number
Lifetime -> %lifetime                           {% (d, span): Argument => ({ kind: 'path', name: d[0], args: none, span }) %}
Number -> %int                                  {% (d, span): Argument => ({ kind: 'number', text: d[0].text, span }) %}

Type -> Projection
  | Path                                        {% (d): Argument => ({ kind: 'path', ...d[0] }) %}
  | "!"                                         {% (d, span): Argument => ({ kind: 'path', name: d[0], args: none, span }) %}
  | "(" Type ")"                                {% (d) => d[1] %}
  | "(" ")"                                     {% (_, span): Argument => ({ kind: 'tuple', elements: none, span }) %}
  | "(" Type "," Commas[Type] ")"               {% (d, span): Argument => ({ kind: 'tuple', elements: [d[1], ...d[3]], span }) %}
  | "[" Type "]"                                {% (d, span): Argument => ({ kind: 'slice', element: d[1], span }) %}
  | "[" Type ";" Argument "]"                   {% (d, span): Argument => ({ kind: 'array', element: d[1], length: d[3], span }) %}
  | "&" Lifetime "mut":? Type                   {% (d, span): Argument => ({ kind: 'ref', lifetime: d[1], mutable: Boolean(d[2]), target: d[3], span }) %}
  | "*" ("const" | "mut") Type                  {% (d, span): Argument => ({ kind: 'ptr', mutable: d[1].text === 'mut', target: d[2], span }) %}
  | "dyn" Bounds "+" Lifetime                   {% (d, span): Argument => ({ kind: 'dyn', bounds: d[1], lifetime: d[3], span }) %}
  | ("for" Params {% (d) => d[1] %}):? Qualifiers "fn" "(" Commas[Input] ")" Output
      {% (d, span): Argument => ({ kind: 'fn', params: d[0] ?? none, signature: { ...d[1], inputs: d[4], output: d[6] }, span }) %}

Projection -> "<" Type "as" Path ">" "::" Path  {% (d, span): Argument => ({ kind: 'projection', self: d[1], trait: d[3], assocType: d[6], span }) %}

Qualifiers -> "unsafe":? ("extern" %string {% (d) => d[1].text.slice(1, -1) %}):?
      {% (d): Pick<Signature, 'unsafe' | 'abi'> => ({ unsafe: Boolean(d[0]), abi: d[1] }) %}
Input -> Type | "..."
NamedInput -> %name ":" Input                   {% (d) => d[2] %}
Output -> ("->" Type {% (d) => d[1] %}):?

# ---- Items ----

Item -> Attribute:* Declaration                 {% (d) => ({ ...d[1], attributes: d[0] }) %}
Attribute -> "#" "[" %name ("(" Commas[Word] ")" {% (d) => d[1] %}):? "]"
      {% (d, span): Attribute => ({ name: d[2], values: d[3] ?? none, span }) %}
Word -> %name | "fn"

Named -> %name Generics                         {% (d) => ({ name: d[0], params: d[1] }) %}

Declaration ->
    "struct" Named Where "{" Commas[Field] "}"  {% (d): Declaration => ({ kind: 'struct', ...d[1], where: d[2], fields: d[4] }) %}
  | "enum" Named Where "{" Commas[Variant] "}"  {% (d): Declaration => ({ kind: 'enum', ...d[1], where: d[2], variants: d[4] }) %}
  | "trait" Named Where "{" AssocType:* "}"     {% (d): Declaration => ({ kind: 'trait', ...d[1], where: d[2], assocTypes: d[4] }) %}
  | ImplHeader Where "{" AssocValue:* "}"       {% (d): Declaration => ({ kind: 'impl', ...d[0], where: d[1], values: d[3] }) %}
  | "extern" "type" %name ";"                   {% (d): Declaration => ({ kind: 'extern', name: d[2], params: none, where: none }) %}
  | "opaque" "type" Named Promises Where "=" Type ";"
      {% (d): Declaration => ({ kind: 'opaque', ...d[2], promises: d[3], where: d[4], hidden: d[6] }) %}
  | Qualifiers "fn" Named "(" Commas[NamedInput] ")" Output Where ";"
      {% (d): Declaration => ({ kind: 'fn', ...d[2], where: d[7], signature: { ...d[0], inputs: d[4], output: d[6] } }) %}
  | "closure" Named "(" Receiver ClosureInputs ")" Output "{" Semicolons[Type] "}"
      {% (d): Declaration => ({ kind: 'closure', ...d[1], where: none, calledBy: d[3], signature: { inputs: d[4], output: d[6] }, captures: d[8] }) %}
  | "coroutine" "static":? Named "[" "resume" "=" Type "," "yield" "=" Type "]" Output "{" CoroutineState "}"
      {% (d): Declaration => ({ kind: 'coroutine', ...d[2], ...d[14], where: none, pinned: Boolean(d[1]), resumes: d[6], yields: d[10], output: d[12] }) %}
  | "forall" Generics "{" Atom ("if" Commas[Conjunct] {% (d) => d[1] %}):? "}"
      {% (d, span): Declaration => ({ kind: 'clause', params: d[1], head: d[3], conditions: d[4] ?? none, span }) %}

Field -> %name ":" Type                         {% (d): Field => ({ name: d[0], type: d[2] }) %}
Variant -> %name                                {% (d): Variant => ({ name: d[0], shape: 'unit', fields: none }) %}
  | %name "{" Commas[Field] "}"                 {% (d): Variant => ({ name: d[0], shape: 'named', fields: d[2] }) %}
  | %name "(" Commas[Type] ")"                  {% (d): Variant => ({ name: d[0], shape: 'tuple', fields: d[2].map((type: Argument) => ({ type })) }) %}

AssocType -> Attribute:* "type" Named Promises Where ";"
      {% (d): AssocType => ({ ...d[2], promises: d[3], where: d[4] }) %}
ImplHeader -> "impl" Generics "!":? Path "for" Type
      {% (d, span) => ({ params: d[1], negative: Boolean(d[2]), trait: d[3], self: d[5], span }) %}
AssocValue -> "default":? "type" Named "=" Type ";"
      {% (d, span): AssocValue => ({ ...d[2], type: d[4], span }) %}

Receiver -> "self"                              {% () => 'fn_once' %}
  | "&" "mut" "self"                            {% () => 'fn_mut' %}
  | "&" "self"                                  {% () => 'fn' %}
ClosureInputs -> null | "," Commas[NamedInput]  {% (d) => d[1] %}

TypeList -> "[" Semicolons[Type] "]"            {% (d) => d[1] %}
CoroutineState -> "upvars" TypeList "witnesses" ("exists" Params {% (d) => d[1] %}):? TypeList
      {% (d) => ({ captures: d[1], witnesses: { params: d[3] ?? none, body: d[4] } }) %}
