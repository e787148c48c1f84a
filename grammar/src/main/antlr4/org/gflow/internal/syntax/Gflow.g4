/*
 * The .gflow language.
 *
 * Lookalikes turns pasted signs into ASCII before the lexer sees them. Layout decides where each
 * statement ends, and each is parsed on its own, so one mistake cannot hide or cause another.
 * Every decision takes one token of lookahead, which keeps start-up short and errors exact.
 */
grammar Gflow;

line : statement EOF ;

statement
    : MODEL name                                                        # model
    | AXIS name (',' name)* IN '[' expression ',' expression ']'
          POINTS expression (PERIODIC | NEUMANN)?                       # axis
    | PARAM assignment (',' assignment)*                                # param
    | LET name ('(' name (',' name)* ')')? '=' expression               # let
    | FIELD target ('=' expression)?                                    # field
    | ENERGY expression wall?                                           # energy
    | MOBILITY targets (WITH targets)? '=' expression                   # mobility
    | (EXACT | FORCING | NOISE) targets '=' expression                  # property
    | CONSTRAIN expression ('=' expression)?                            # constrain
    | FIX targets '=' expression wall                                   # fix
    | STABILIZE targets '=' (AUTO | expression)                         # stabilize
    | (MONITOR | SHOW) assignment                                       # output
    | SAVE (EVERY | AT) expression (',' expression)*                    # save
    | RUN assignment (',' assignment)*                                  # run
    ;

assignment : name '=' expression ;
wall       : ON name '=' expression ;
targets    : target (',' target)* ;
target     : name ('[' argument ']')? ;

// From the loosest binding to the tightest. An exponent is a `signed`: 2^-1, and 2^3^2 = 2^(3^2).
expression  : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | comparison ;
comparison  : sum (RELATION sum)* ;
sum         : product ((PLUS | MINUS) product)* ;
product     : signed ((TIMES | OVER) signed)* ;
signed      : (PLUS | MINUS) signed | power ;
power       : primary (POWER signed | SUPERSCRIPT)? ;

primary
    : NUMBER                                                            # number
    | STRING                                                            # text
    | name ('(' (argument (',' argument)*)? ')' | '[' expression ']')?  # named
    | '(' expression ')'                                                # group
    | BAR expression BAR                                                # bars
    ;

// With a range, the first expression is the name of an index: i in 1..4
argument : expression (IN sum DOTS sum)? ;

// A keyword counts only in its own place; elsewhere it is the user's name.
name
    : NAME | MODEL | AXIS | PARAM | LET | FIELD | EXACT | ENERGY | MOBILITY | FORCING | NOISE
    | STABILIZE | CONSTRAIN | FIX | MONITOR | SHOW | SAVE | RUN
    | POINTS | PERIODIC | NEUMANN | WITH | ON | EVERY | AT
    ;

MODEL     : 'model' ;
AXIS      : 'axis' ;
PARAM     : 'param' ;
LET       : 'let' ;
FIELD     : 'field' ;
EXACT     : 'exact' ;
ENERGY    : 'energy' ;
MOBILITY  : 'mobility' ;
FORCING   : 'forcing' ;
NOISE     : 'noise' ;
STABILIZE : 'stabilize' ;
CONSTRAIN : 'constrain' ;
FIX       : 'fix' ;
MONITOR   : 'monitor' ;
SHOW      : 'show' ;
SAVE      : 'save' ;
RUN       : 'run' ;
POINTS    : 'points' ;
PERIODIC  : 'periodic' ;
NEUMANN   : 'neumann' ;
WITH      : 'with' ;
ON        : 'on' ;
EVERY     : 'every' ;
AT        : 'at' ;

IN   : 'in' ;
AND  : 'and' ;
OR   : 'or' ;
NOT  : 'not' ;
AUTO : 'auto' ;

PLUS        : '+' ;
MINUS       : '-' ;
TIMES       : '*' ;
OVER        : '/' ;
POWER       : '^' | '**' ;
RELATION    : [<>] '='? | '==' | '!=' | [≤≥≠] ;
EQUALS      : '=' ;
COMMA       : ',' ;
DOTS        : '..' ;
BAR         : '|' ;
OPEN        : '(' ;
CLOSE       : ')' ;
OPEN_INDEX  : '[' ;
CLOSE_INDEX : ']' ;

// The point of `1.` belongs to the number, unless it starts the `..` of `1..4`.
NUMBER      : (DIGITS ('.' DIGITS | '.' {_input.LA(1) != '.'}?)? | '.' DIGITS) ([eE] [+-]? DIGITS)? ;
SUPERSCRIPT : [⁺⁻]? [⁰¹²³⁴-⁹]+ ;
STRING      : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;
NAME        : LETTER (LETTER | [0-9] | NON_ASCII {Lookalikes.continuesName(_input.LA(-1))}?)* ;

NEWLINE : '\n' ;
COMMENT : '#' ~'\n'* -> skip ;
SPACE   : ' '+ -> skip ;
STRAY   : . ;

// Predicates in place of \p{L}, whose tables take 30 ms to load at every start.
fragment LETTER    : [a-zA-Z_] | NON_ASCII {Character.isLetter(_input.LA(-1))}? ;
fragment NON_ASCII : [\u0080-\u{10FFFF}] ;
fragment DIGITS    : [0-9]+ ;
