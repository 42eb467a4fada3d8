/* A language like C. A block comment comes in pieces, so that its length needs no back-up. */
%x IN_COMMENT
letter   [A-Za-z_]
digit    [0-9]
exponent [eE][+-]?{digit}+
%%
^[ \t]*#.*                      return DIRECTIVE;
"//".*                          return COMMENT;
"/*"                            { BEGIN(IN_COMMENT); return COMMENT; }
<IN_COMMENT>{
  [^*]+                         |
  "*"                           return COMMENT;
  "*/"                          { BEGIN(INITIAL); return COMMENT; }
}
if|else|while|for|return        return KEYWORD;
int|char|void|struct            return TYPE;
{letter}({letter}|{digit})*     return NAME;
0[xX][[:xdigit:]]+|{digit}+     return INTEGER;
{digit}+"."{digit}+{exponent}?  return REAL;
\"([^"\\\n]|\\.)*\"             return STRING;
'([^'\\\n]|\\.)'                return CHARACTER;
"..."|"->"|"++"|"--"|"&&"|"||"  |
[-+*/%&|^<>=!]=?|[~?:.]         return OPERATOR;
[(){}\[\],;]                    return PUNCTUATION;
[ \t\r]+|\n                     return SPACE;
%%
